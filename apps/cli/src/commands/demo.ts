import { join } from "node:path";
import type { Command } from "commander";
import { CALIBRATION_EVENTS } from "../calibration-options.js";
import { demonstrateShedding } from "../demo/shedding.js";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";
import { writeReport } from "../report/write-report.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withSession } from "../run/session.js";
import { formatShedEvaluation } from "../shed/evaluate-controller.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly seed: number;
  readonly trainingEvents: number;
  readonly calibrationEvents: number;
  readonly events: number;
  readonly json?: boolean;
}

/** `drefc demo`: the whole way from a grid to a report. */
export function define(command: Command): void {
  command
    .option("--out <folder>", "where to write the studies, the controllers and report.html", "drefc-demo")
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option("--training-events <count>", "events to train each controller on", countOption, 300)
    .option(
      "--calibration-events <count>",
      "scenarios to size the shedding margin on",
      countOption,
      CALIBRATION_EVENTS,
    )
    .option("--events <count>", "new scenarios to evaluate load shedding on", countOption, 700)
    .option("--json", "print { shed, dc }, each an evaluation, as JSON");
  addRunOptions(command).action(run);
  addExample(command, "drefc demo", "drefc demo --out demo --seed 2 --json");
}

async function run(options: Options): Promise<void> {
  const { out, seed } = options;
  await withSession("demo", options, async (session) => {
    const shed = await demonstrateShedding(session, { ...options, folder: join(out, "shed") });
    printWarnings(shed.results.warnings);
    const path = join(out, "report.html");
    const verdict = await writeReport(path, {
      title: "Emergency frequency control",
      facts: [session.description.name, `seed ${seed}`],
      shed: shed.results,
    });
    if (options.json) return printJson({ shed: shed.evaluation });
    console.log(`\n${formatShedEvaluation(shed.evaluation)}\n\n${verdict.text}\n\nReport: ${path}`);
  });
}
