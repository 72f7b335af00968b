import { type Method, METHODS, readRegulator } from "@drefc/dc-regulation";
import { type Command, InvalidArgumentError } from "commander";
import { evaluateRegulator, formatDcEvaluation } from "../dc/evaluate-regulator.js";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson } from "../output.js";
import { refuseToOverwrite } from "../overwrite.js";
import { checkReportedMethods, reportDcEvaluation } from "../report/dc-reports.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withSession } from "../run/session.js";
import { type Shift, shiftOption } from "../shift-option.js";

interface Options extends RunOptions {
  readonly events: number;
  readonly seed: number;
  readonly methods?: readonly Method[];
  readonly shift?: Shift;
  readonly report?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<regulator>", "a file from `drefc dc fit`")
    .option("--events <count>", "how many fresh scenarios to run", countOption, 700)
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option(
      "--methods <list>",
      `which to run, with commas between (default: ${METHODS.join(",")})`,
      methodsOption,
    )
    .addOption(shiftOption("run under a shift that training never saw"))
    .option("--report <file>", "also write an HTML report")
    .option("--json", "print the evaluation as JSON");
  addRunOptions(command).action(run);
  addExample(command, "drefc dc evaluate regulator.json --events 700 --report report.html");
}

function methodsOption(text: string): Method[] {
  const names = new Set(text.split(",").map((name) => name.trim()));
  const methods = METHODS.filter((method) => names.has(method));
  if (methods.length < names.size) throw new InvalidArgumentError(`Choose from ${METHODS.join(", ")}.`);
  return methods;
}

async function run(regulatorPath: string, options: Options): Promise<void> {
  const regulator = await readRegulator(regulatorPath);
  if (options.report !== undefined) checkReportedMethods(options.methods);
  await refuseToOverwrite([options.report], [regulatorPath, options.grid]);
  await withSession("dc evaluate", options, async (session) => {
    const evaluated = await evaluateRegulator(session, regulator, options);
    if (options.json) printJson(evaluated.evaluation);
    else console.log(formatDcEvaluation(evaluated.evaluation));
    if (options.report === undefined) return;
    await reportDcEvaluation(options.report, regulatorPath, session, regulator, evaluated);
    if (!options.json) console.log(`\nWrote ${options.report}`);
  });
}
