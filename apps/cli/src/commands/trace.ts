import { InputError, refuseToOverwrite, writeFileAtomic } from "@drefc/files";
import { readGrid, traceTrip } from "@drefc/grid";
import { compareTrace, describeComparison, writeOverlay } from "@drefc/workflow";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { addReadingOptions, nameOptions, withReadingOptions } from "../inspect/reading-options.js";
import { numberOption, positiveOption } from "../number-option.js";
import { formatFacts, printJson, printWarnings } from "../output.js";

type Options = Readonly<
  Record<"grid" | "out", string> & Partial<Record<"trip" | "against" | "report", string>>
> & {
  readonly seconds: number;
  readonly eventSeconds?: number;
  readonly json?: boolean;
};

/** `drefc trace`: the frequency through one trip, and its error against the user's own result. */
export function define(command: Command): void {
  command
    .requiredOption("--grid <file>", "the grid")
    .option(
      "--trip <unit>",
      "the unit that trips at 1 s, as BUS:ID or by name (default: none, to test the steady state)",
    )
    .option("--seconds <seconds>", "the length of the run", positiveOption, 21)
    .option("--out <file>", "where to write the CSV", "trace.csv")
    .option("--against <file>", "your own result of that trip, in any form that inspect reads")
    .option(
      "--event-seconds <seconds>",
      "the time of the trip in it (default: found)",
      numberOption("a time", () => true),
    )
    .option("--report <file>", "where to draw the two (default: the CSV's name, with .html)");
  addReadingOptions(command, [
    "columns.frequency",
    "columns.time",
    "units.frequency",
    "units.time",
    "format.where",
  ]);
  command.option("--json", "print the result as JSON").action(run);
  addExample(
    command,
    "drefc trace --grid grid.json --trip 101:1 --seconds 20 --against psse.csv --out trace.csv",
  );
}

async function run(options: Options): Promise<void> {
  const { out, against, seconds, eventSeconds } = options;
  if (against === undefined ? (options.report ?? eventSeconds) !== undefined : options.trip === undefined)
    throw new InputError("A comparison needs both --trip and --against. Give the two.");
  const report = against && (options.report ?? `${out.replace(/\.csv$/i, "")}.html`);
  await refuseToOverwrite([out, report], [options.grid, against]);
  const grid = await readGrid(options.grid, { onWarning: (message) => printWarnings([message]) });
  const trace = traceTrip(grid, { unit: options.trip, seconds });
  const { timeSeconds, frequencyHz, ...facts } = trace;
  const { nominalHz } = grid;
  const comparison = !against
    ? undefined
    : await withReadingOptions(options, (reading) =>
        compareTrace(trace, against, { ...reading, nominalHz, eventSeconds }),
      );
  const columns = [frequencyHz, ...(comparison ? [comparison.referenceHz] : [])];
  const rows = timeSeconds.map((time, row) => [
    time.toFixed(1),
    ...columns.map((hz) => hz.at(row)?.toFixed(6) ?? ""),
  ]);
  const header = ["time_s", "frequency_hz", "reference_hz"].slice(0, 1 + columns.length);
  await writeFileAtomic(
    out,
    [header, ...rows].map((row) => `${row.join(",")}\n`),
  );
  const event = trace.unit ? `${trace.unit} trips at 1 s, with ${trace.lostMw.toFixed(0)} MW` : "None";
  if (report && comparison) await writeOverlay(report, `${grid.name}: ${event}`, trace, comparison);
  const nadir = `${trace.nadirHz.toFixed(4)} Hz at ${trace.nadirSeconds} s`;
  if (options.json)
    printJson({
      path: out,
      report,
      ...facts,
      against: comparison && { ...comparison, referenceHz: undefined },
    });
  else {
    console.log(
      formatFacts([
        ["Event", event],
        ["Nadir", nadir],
        ...(comparison ? describeComparison(comparison) : []),
      ]),
    );
    console.log(`Wrote ${report ? `${out} and ${report}` : out}`);
  }
  const ended = trace.collapse ? [`The run ends at ${timeSeconds.at(-1)} s: ${trace.collapse}.`] : [];
  printWarnings([...(comparison?.warnings.map(nameOptions) ?? []), ...ended]);
}
