import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";

/**
 * The API report of a built library: its exports, and every type that they lead to.
 *
 * @param {string} folder
 * @returns {string}
 */
export function describeExports(folder) {
  const scratch = mkdtempSync(join(tmpdir(), "drefc-api-"));
  const entry = join(folder, "dist", "index.d.ts");
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  try {
    const config = ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: join(folder, "package.json"),
      configObject: {
        projectFolder: folder,
        mainEntryPointFilePath: entry,
        newlineKind: "lf",
        compiler: { overrideTsconfig: { extends: "./tsconfig.json", include: [], files: [entry] } },
        apiReport: {
          enabled: true,
          includeForgottenExports: true,
          reportFileName: "report",
          reportFolder: scratch,
          reportTempFolder: scratch,
        },
        messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
      },
    });
    const { errorCount } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
    });
    if (errorCount > 0) throw new Error(`The declarations in ${folder} have errors.`);
    return readFileSync(join(scratch, "report.api.md"), "utf8");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
