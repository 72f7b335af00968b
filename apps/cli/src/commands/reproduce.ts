import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { writeFileAtomic } from "@drefc/files";
import { type Finding, reproduce, reproductionReport } from "@drefc/reproduce";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { seedOption } from "../number-option.js";
import { formatFacts, printJson, printWarnings } from "../output.js";
import { refuseToOverwrite } from "../overwrite.js";
import { withCaseSession } from "../reproduce/case-session.js";
import { createBench } from "../reproduce/session-bench.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import type { Session } from "../run/session.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly seed: number;
  readonly quick?: boolean;
  readonly json?: boolean;
}

/** `drefc reproduce`: the paper's section IV, with our figures beside its own. */
export function define(command: Command): void {
  command
    .option(
      "--out <folder>",
      "where to write report.html, figures.json and the recordings",
      "drefc-reproduce",
    )
    .option("--seed <number>", "chooses the scenarios and every random draw", seedOption, 1)
    .option("--quick", "run far fewer events than the paper, to try the command or a grid")
    .option("--json", "print the findings and the figures as JSON");
  addRunOptions(command)
    .addHelpText("after", "\n--grid also takes your own copy of HFLF.m, the paper's CSEE-FS system.")
    .action((options: Options) => withCaseSession("reproduce", options, (session) => run(session, options)));
  addExample(command, "drefc reproduce", "drefc reproduce --grid HFLF.m --out csee-fs");
}

async function run(session: Session, options: Options): Promise<void> {
  const [reportPath, figuresPath] = [join(options.out, "report.html"), join(options.out, "figures.json")];
  await refuseToOverwrite([reportPath, figuresPath], [options.grid]);
  const reproduction = await reproduce(createBench(session, options), options);
  printWarnings(reproduction.warnings);
  await writeFileAtomic(figuresPath, `${JSON.stringify(reproduction)}\n`);
  const report = reproductionReport(reproduction);
  // The plotting library loads slowly, so only now.
  await writeFileAtomic(reportPath, (await import("@drefc/report")).renderReport(report));
  if (options.json) return printJson(reproduction);

  const quickNote = options.quick ? "\nThis was a quick run. Do not quote its figures." : "";
  const files = formatFacts([
    ["Report", pathToFileURL(resolve(reportPath)).href],
    ["Figures", figuresPath],
  ]);
  console.log(
    `\n${[...reproduction.findings.map(formatFinding), report.verdict.text + quickNote, files].join("\n\n")}`,
  );
}

function formatFinding({ experiment, agreement, paper, ours }: Finding): string {
  return `${experiment}: ${agreement}\n  paper  ${paper}\n  ours   ${ours}`;
}
