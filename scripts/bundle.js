// Bundles the command from its sources into bundle/, which is all that an install from a git URL ships.
// Only this repository's code goes in. Third-party packages stay the root's dependencies.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { LIBRARIES, readManifest, ROOT } from "./workspace.js";

const cli = join(ROOT, "apps", "cli");
const bundle = join(ROOT, "bundle");

rmSync(bundle, { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  // A thread looks for its entry beside the code that starts it, so all output lies in one folder.
  entryPoints: {
    bin: join(cli, "src/bin.ts"),
    "thread-entry": join(ROOT, "packages/runner/src/thread-entry.ts"),
  },
  outdir: join(bundle, "dist"),
  alias: Object.fromEntries([
    ["@drefc/arguments", join(ROOT, "packages/arguments/src/index.ts")],
    ...LIBRARIES.map(({ manifest, folder }) => [manifest.name, join(folder, "src/index.ts")]),
  ]),
  packages: "external",
  bundle: true,
  // Each command stays a chunk of its own, loaded when it is asked for.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.20",
  logLevel: "warning",
});

// The command reads its version from the manifest above its dist/.
const { version } = readManifest(cli);
writeFileSync(join(bundle, "package.json"), `${JSON.stringify({ version, type: "module" })}\n`);
