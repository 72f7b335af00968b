import { join } from "node:path";
import { refuseToOverwrite } from "@drefc/files";
import { design } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { addEvaluationOptions, type EvaluationFlags } from "../evaluation-options.js";
import { formatTables, formatVerdict } from "../evaluation-table.js";
import { addExample } from "../example.js";
import { entryOf, KIND_NAMES } from "../kinds.js";
import { confidenceOption, countOption, seedOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";

interface Options extends RunOptions, EvaluationFlags {
  readonly control: string;
  readonly out: string;
  readonly confidence: number;
  readonly trainingEvents: number;
  readonly calibrationEvents?: number;
}

/** `drefc design`: the whole way from a plant to a controller and its report. */
export function define(command: Command): void {
  command
    .addOption(
      new Option("--control <kind>", "the kind of controller").choices(KIND_NAMES).makeOptionMandatory(),
    )
    .option("--out <folder>", "where to write controller.json, report.html and the study", "drefc-design")
    .option("--confidence <share>", "the probability with which the limit must hold", confidenceOption, 0.95)
    .option("--training-events <count>", "events to train on", countOption, 300)
    .option(
      "--calibration-events <count>",
      "scenarios to test each candidate on, or 0 for none (default: 600, or as many as the confidence needs)",
      seedOption,
    );
  addRunOptions(addEvaluationOptions(command)).action(run);
  addExample(
    command,
    "drefc design --control shed --out study",
    'drefc design --plant "python3 plant.py" --control dc --confidence 0.99 --out study',
  );
}

async function run(options: Options): Promise<void> {
  const { out, confidence, trainingEvents, calibrationEvents, events, seed, methods } = options;
  const kind = await entryOf(options.control).load();
  await refuseToOverwrite([join(out, "controller.json"), join(out, "report.html")], [options.grid]);
  const { evaluation, part, controllerPath, report } = await withCommandSession(
    "design",
    options,
    (session) =>
      design(session, kind, { out, confidence, trainingEvents, calibrationEvents, events, seed, methods }),
  );
  printWarnings(part.warnings);
  if (options.json)
    return printJson({
      ...evaluation,
      controller: controllerPath,
      report: report?.path,
      warnings: part.warnings,
    });
  console.log(
    `\n${formatTables(kind, evaluation)}\n\n${report ? formatVerdict(report) : ""}\nController: ${controllerPath}`,
  );
}
