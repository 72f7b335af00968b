import { readController } from "@drefc/load-shedding";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withSession } from "../run/session.js";
import { evaluateController, formatShedEvaluation, formatShifted } from "../shed/evaluate-controller.js";

interface Options extends RunOptions {
  readonly events: number;
  readonly shiftedEvents?: number;
  readonly seed: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<controller>", "a file from `drefc shed fit`")
    .option("--events <count>", "how many fresh scenarios to run", countOption, 700)
    .option(
      "--shifted-events <count>",
      "how many to run again with less inertia and slower governors (default: a quarter)",
      seedOption,
    )
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option("--json", "print the evaluation as JSON");
  addRunOptions(command).action(run);
  addExample(command, "drefc shed evaluate controller.json --events 700");
}

async function run(controllerPath: string, options: Options): Promise<void> {
  const { events, shiftedEvents = Math.ceil(events / 4), seed } = options;
  const controller = await readController(controllerPath);
  await withSession("shed evaluate", options, async (session) => {
    const { evaluation } = await evaluateController(session, controller, { events, shiftedEvents, seed });
    if (options.json) return printJson(evaluation);
    console.log(formatShedEvaluation(evaluation));
    if (evaluation.shifted) console.log(`\n${formatShifted(evaluation.shifted)}`);
  });
}
