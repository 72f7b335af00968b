import { basename } from "node:path";
import { InputError, refuseToOverwrite } from "@drefc/files";
import { draft, evaluate, reportPart, type Shift, withImportedModels, writeReport } from "@drefc/workflow";
import type { Command } from "commander";
import { formatTables } from "../evaluation-table.js";
import { addExample } from "../example.js";
import { readGroup } from "../group.js";
import { entryOf, readSaved } from "../kinds.js";
import { confidenceOption, seedOption } from "../number-option.js";
import { printJson } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";
import { addEvaluationOptions, type EvaluationFlags, readTerms, shiftOption } from "../evaluation-options.js";
import { version } from "../version.js";

interface Options extends RunOptions, EvaluationFlags {
  readonly shiftedEvents?: number;
  readonly shift?: Shift;
  readonly feedFaults?: boolean;
  readonly report?: string;
  readonly confidence?: number;
}

/** `drefc evaluate`: a controller beside its rivals. */
export function define(command: Command, group?: string): void {
  const { prefix, noun, shiftsAgain } = readGroup(group);
  const source = `a file from \`drefc ${prefix}fit\` or \`drefc design\``;
  if (group) command.argument(`<${noun}>`, source);
  else
    command
      .argument(`[${noun}]`, `${source}; without one, the relay table is judged alone`)
      .option("--confidence <share>", "what a relay table alone must show (default: 0.95)", confidenceOption);
  addEvaluationOptions(command, group && "700")
    .option(
      "--shifted-events <count>",
      "how many to run again under a shift that training never saw (default: a quarter for one-shot shedding)",
      seedOption,
    )
    .addOption(shiftOption(shiftsAgain ? "that shift" : "run all scenarios under a shift"))
    .option(
      "--feed-faults",
      "also run the controller through jitter, loss, gaps, clock steps, spikes and more",
    )
    .option("--report <file>", "also write an HTML report");
  addRunOptions(command).action((path: string | undefined, options: Options) => run(path, options, group));
  addExample(
    command,
    `drefc ${prefix}evaluate ${noun}.json --events 700 --report report.html`,
    `drefc ${prefix}evaluate ${noun}.json --methods drefc,none --plant "python3 plant.py"`,
  );
}

async function run(path: string | undefined, options: Options, group?: string): Promise<void> {
  const { events = group ? 700 : undefined, seed, shift, shiftedEvents, report, confidence } = options;
  const { methods = path === undefined ? ["relays", "none"] : undefined } = options;
  const { entry, prefix, shiftsAgain } = readGroup(group);
  const saved = path === undefined ? undefined : await readSaved(path, entry);
  if (saved && confidence)
    throw new InputError("A controller has its own confidence. Leave --confidence out.");
  const [kind, terms] = [saved?.kind ?? (await entryOf("relays").load()), await readTerms(options)];
  await refuseToOverwrite([report], [path, options.grid, options.criteria, options.relays]);
  const shifts = shiftsAgain
    ? { shifted: { events: shiftedEvents, shift } }
    : { shift, shifted: { events: shiftedEvents } };
  await withCommandSession(`${prefix}evaluate`, options, async (session) => {
    const plant = session.description;
    const controller =
      saved?.controller ?? ((terms.relays ?? plant.relays) && draft(plant, kind, { ...terms, confidence }));
    if (!controller)
      throw new InputError("There is nothing to evaluate. Give a controller, or --relays with a table.");
    const trial = await evaluate(session, kind, controller, {
      ...{ events, seed, methods, subject: saved ? undefined : "relays" },
      ...terms,
      ...shifts,
      feedFaults: options.feedFaults,
      pictures: report !== undefined,
    });
    if (options.json) printJson(trial.evaluation);
    else console.log(formatTables(kind, trial.evaluation));
    if (report === undefined) return;
    const facts = [
      basename(path ?? options.relays ?? "its own relays"),
      trial.evaluation.plant,
      `seed ${seed}`,
    ];
    const parts = [withImportedModels(await reportPart(kind, controller, { trial }), session)];
    await writeReport(report, { title: `${kind.title}: the evaluation`, facts, version, parts });
    if (!options.json) console.log(`\nWrote ${report}`);
  });
}
