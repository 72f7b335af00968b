import { join } from "node:path";
import { refuseToOverwrite } from "@drefc/files";
import { design } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { addEvaluationOptions, type EvaluationFlags, readTerms } from "../evaluation-options.js";
import { formatTables, formatVerdict } from "../evaluation-table.js";
import { addExample } from "../example.js";
import { entryOf, KINDS } from "../kinds.js";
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
      new Option("--control <kind>", "the kind of controller")
        .choices(KINDS.map(({ name }) => name))
        .makeOptionMandatory(),
    )
    .option("--out <folder>", "where to write controller.json, report.html and the study", "drefc-design")
    .option("--confidence <share>", "the probability with which the limit must hold", confidenceOption, 0.95)
    .option("--training-events <count>", "events to train on", countOption, 300)
    .option(
      "--calibration-events <count>",
      "scenarios to test each candidate on, or 0 for none (default: 600, or more for a high confidence)",
      seedOption,
    );
  addRunOptions(addEvaluationOptions(command)).action(run);
  addExample(
    command,
    "drefc design --control staged --criteria criteria.json --out study",
    'drefc design --plant "python3 plant.py" --control dc --confidence 0.99 --out study',
  );
}

async function run(options: Options): Promise<void> {
  const { out, confidence, trainingEvents, calibrationEvents, events, seed, methods } = options;
  const kind = await entryOf(options.control).load();
  const written = ["controller.json", "report.html", ...(kind.draft ? [`${kind.name}.csv`] : [])];
  await refuseToOverwrite(
    written.map((name) => join(out, name)),
    [options.grid, options.criteria, options.relays],
  );
  const asked = {
    out,
    confidence,
    trainingEvents,
    calibrationEvents,
    events,
    seed,
    methods,
    ...(await readTerms(options)),
  };
  const { evaluation, part, controllerPath, files, report } = await withCommandSession(
    "design",
    options,
    (session) => design(session, kind, asked),
  );
  printWarnings(part.warnings);
  if (options.json)
    return printJson({
      ...evaluation,
      controller: controllerPath,
      ...(files.length > 0 && { files }),
      report: report?.path,
      warnings: part.warnings,
    });
  console.log(
    `\n${formatTables(kind, evaluation)}\n\n${report ? formatVerdict(report) : ""}\nController: ${[controllerPath, ...files].join(" and ")}`,
  );
}
