import { readController } from "@drefc/load-shedding";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson } from "../output.js";
import { refuseToOverwrite } from "../overwrite.js";
import { reportShedEvaluation } from "../report/shed-reports.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withSession } from "../run/session.js";
import { evaluateController, formatShedEvaluation, formatShifted } from "../shed/evaluate-controller.js";
import { type Shift, shiftOption } from "../shift-option.js";

interface Options extends RunOptions {
  readonly events: number;
  readonly shiftedEvents?: number;
  readonly shift?: Shift;
  readonly seed: number;
  readonly report?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<controller>", "a file from `drefc shed fit`")
    .option("--events <count>", "how many fresh scenarios to run", countOption, 700)
    .option(
      "--shifted-events <count>",
      "how many to run again under a shift that training never saw (default: a quarter)",
      seedOption,
    )
    .addOption(shiftOption("that shift"))
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option("--report <file>", "also write an HTML report")
    .option("--json", "print the evaluation as JSON");
  addRunOptions(command).action(run);
  addExample(command, "drefc shed evaluate controller.json --events 700 --report report.html");
}

async function run(controllerPath: string, options: Options): Promise<void> {
  const { events, shiftedEvents = Math.ceil(events / 4), shift, seed } = options;
  const controller = await readController(controllerPath);
  await refuseToOverwrite([options.report], [controllerPath, options.grid]);
  await withSession("shed evaluate", options, async (session) => {
    const evaluated = await evaluateController(session, controller, { events, shiftedEvents, shift, seed });
    const { evaluation } = evaluated;
    if (options.json) printJson(evaluation);
    else console.log(formatShedEvaluation(evaluation));
    if (!options.json && evaluation.shifted) console.log(`\n${formatShifted(evaluation.shifted)}`);
    if (options.report === undefined) return;
    await reportShedEvaluation(options.report, controllerPath, session, controller, evaluated);
    if (!options.json) console.log(`\nWrote ${options.report}`);
  });
}
