import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { refuseToOverwrite, writeFileAtomic } from "@drefc/files";
import { readCseeFsGrid } from "@drefc/grid";
import { createBench, type Finding, reproduce, reproductionReport, reproductionRuns } from "@drefc/reproduce";
import type { Session } from "@drefc/runner";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { seedOption } from "../number-option.js";
import { formatFacts, printJson, printWarnings } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";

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
    .action(async (options: Options) => {
      const grid = options.grid?.toLowerCase().endsWith(".m")
        ? await readCseeFsGrid(options.grid)
        : options.grid;
      await withCommandSession("reproduce", { ...options, grid }, (session) => run(session, options));
    });
  addExample(command, "drefc reproduce", "drefc reproduce --grid HFLF.m --out csee-fs");
}

async function run(session: Session, options: Options): Promise<void> {
  const [reportPath, figuresPath] = [join(options.out, "report.html"), join(options.out, "figures.json")];
  await refuseToOverwrite([reportPath, figuresPath], [options.grid]);
  // A grid runs for as long as it is asked to. A user's simulator, here or behind a queue, makes no such promise.
  const extensible = options.grid !== undefined || (options.plant ?? options.queue) === undefined;
  const reproduction = await session.plan(reproductionRuns(session.description, options), () =>
    reproduce(createBench(session, { ...options, extensible }), options),
  );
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
