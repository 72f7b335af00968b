import { addReadingOptions, withReadingOptions } from "../inspect/reading-options.js";
import { formatMhz } from "@drefc/evaluation";
import { isInputError } from "@drefc/files";
import {
  createDecider,
  type Decider,
  decideRecorded,
  type Decision,
  readController,
  shedKind,
} from "@drefc/load-shedding";
import { type DecisionEvent, readDecisionEvents } from "@drefc/study";
import { warningsOf } from "@drefc/workflow";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { EXIT } from "../exit-code.js";
import { formatTable, printJson, printWarnings } from "../output.js";

type Unusable = { readonly status: "unusable"; readonly message: string };
type Line = { readonly event: string } & (Decision | Unusable);

/** An event that cannot be used has the fields of a decision, and none that could be mistaken for an amount. */
const NO_DECISION = { totalMw: null, shedMw: null, marginHz: null, predictedNadirHz: null };

export function define(command: Command): void {
  command
    .argument("<controller>", "a file from `drefc shed fit`")
    .argument("<files...>", "recordings, folders or globs; nothing after the moment of decision is used")
    .option("--json", "print a line of JSON for each event")
    .action(run);
  addReadingOptions(command, ["format.where", "format.clock", "format.sheet", "units.frequency"]);
  addExample(command, "drefc shed decide controller.json events.csv --json");
}

async function run(controllerPath: string, files: string[], options: { json?: boolean }): Promise<void> {
  const controller = await readController(controllerPath);
  const { reading } = controller;
  const { events, warnings } = await withReadingOptions(options, ({ format, units }) =>
    readDecisionEvents(reading, files, { format, units }),
  );
  printWarnings([...warningsOf(shedKind, controller), ...warnings]);
  const decider = createDecider(controller);
  const lines = events.map((event): Line => ({ event: event.id, ...decideOn(decider, event) }));

  if (options.json)
    for (const line of lines) printJson(line.status === "unusable" ? { ...line, ...NO_DECISION } : line);
  else
    console.log(
      formatLines(
        lines,
        controller.resources.map(({ name }) => name),
      ),
    );

  const unusable = lines.filter((line) => line.status === "unusable");
  const insufficient = lines.filter(({ status }) => status === "insufficient").length;
  const unfamiliar = lines.filter((line) => line.status !== "unusable" && line.unfamiliar).length;
  for (const { message } of unusable) console.error(`drefc: ${message}`);
  const among = (count: number): string => `In ${count} of ${lines.length} events`;
  if (unfamiliar > 0)
    printWarnings([
      `${among(unfamiliar)} the window is unlike the training data, so the confidence may not hold.`,
    ]);
  if (insufficient > 0)
    printWarnings([
      `${among(insufficient)} no shedding holds the limit with its margin; the best action is given.`,
    ]);
  if (unusable.length > 0) process.exitCode = EXIT.badInput;
  else if (insufficient > 0) process.exitCode = EXIT.limitNotMet;
}

function decideOn(decider: Decider, read: DecisionEvent): Decision | Unusable {
  if (read.status === "unusable") return { status: "unusable", message: read.message };
  try {
    return decideRecorded(decider, read.event);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { status: "unusable", message: error.message };
  }
}

function formatLines(lines: readonly Line[], names: readonly string[]): string {
  const header = ["Event", "Status", "Total MW", ...names, "Nadir Hz", "Margin", "Shortfall", "Window"];
  const cells = (decision: Decision): string[] => [
    ...[decision.totalMw, ...names.map((name) => decision.shedMw[name])].map((mw) => mw.toFixed(1)),
    decision.predictedNadirHz.toFixed(3),
    formatMhz(decision.marginHz),
    decision.shortfallHz > 0 ? formatMhz(decision.shortfallHz) : "-",
    decision.unfamiliar ? "unfamiliar" : "familiar",
  ];
  const rows = lines.map((line) => [
    line.event,
    line.status,
    ...(line.status === "unusable" ? header.slice(2).map(() => "-") : cells(line)),
  ]);
  return formatTable([header, ...rows]);
}
