import { InputError, isInputError } from "@drefc/files";
import { type Column, formatSchema, type ReadOptions, unitsSchema } from "@drefc/recordings";
import { type Command, Option } from "commander";

import { numberOption, positiveOption } from "../number-option.js";

const toColumn = (text: string): Column => (/^[1-9]\d*$/.test(text) ? Number(text) : text);
const addColumn = (text: string, earlier: unknown): Column[] => [
  ...((earlier as Column[] | undefined) ?? []),
  toColumn(text),
];
const lineCount = numberOption("a whole number from 0", (value) => Number.isSafeInteger(value) && value >= 0);
const share = numberOption("a share from 0 to under 1", (value) => value >= 0 && value < 1);

/** Each option, under the field of a study that it stands for. */
const OPTIONS: Readonly<Record<string, () => Option>> = {
  "columns.frequency": () =>
    new Option("--frequency <column>", "the frequency, by name or number; repeat it for a mean").argParser(
      addColumn,
    ),
  "columns.time": () =>
    new Option("--time <column>", "the time; repeat it for a time in several columns").argParser(addColumn),
  "columns.event": () =>
    new Option("--event <column>", "the column that tells events apart").argParser(toColumn),
  nominalHz: () => new Option("--nominal-hz <hz>", "the system's rated frequency").argParser(positiveOption),
  "units.frequency": () =>
    new Option("--frequency-unit <unit>", "values near 0 are a deviation in this unit").choices(
      unitsSchema.shape.frequency.unwrap().options,
    ),
  "units.time": () =>
    new Option("--time-unit <unit>", "the unit of numeric times").choices(
      unitsSchema.shape.time.unwrap().options,
    ),
  "format.delimiter": () =>
    new Option("--delimiter <mark>", "what separates cells").choices(
      formatSchema.shape.delimiter.unwrap().options,
    ),
  "format.decimal": () =>
    new Option("--decimal <mark>", "the decimal mark").choices(formatSchema.shape.decimal.unwrap().options),
  "format.encoding": () => new Option("--encoding <name>", "the text encoding, such as windows-1251"),
  "format.skipLines": () =>
    new Option("--skip-lines <count>", "lines at the top to ignore").argParser(lineCount),
  "format.dateOrder": () =>
    new Option("--date-order <order>", "how to read 01/02/03").choices(
      formatSchema.shape.dateOrder.unwrap().options,
    ),
  "format.sheet": () => new Option("--sheet <name>", "a workbook's sheet"),
  "format.sampleSeconds": () =>
    new Option("--sample-seconds <seconds>", "the time between rows, in place of a time column").argParser(
      positiveOption,
    ),
  "format.where": () =>
    new Option(
      "--where <column=value>",
      "read only these rows, such as one meter's; may be repeated",
    ).argParser((text, earlier: string[] = []) => [...earlier, text]),
  "format.clock": () =>
    new Option(
      "--clock <source>",
      "which to trust when a COMTRADE record's rate and stamps disagree",
    ).choices(formatSchema.shape.clock.unwrap().options),
  deadVoltagePu: () =>
    new Option(
      "--dead-voltage-pu <share>",
      "under this share of its first level, the voltage has gone (default: 0.2)",
    ).argParser(share),
};

const INIT_OPTIONS: Readonly<Record<string, string>> = {
  "units.baseMva": "--base-mva",
  "units.power": "--power-unit",
};

/** Adds the options that settle what a file leaves open: all, or those for some fields of a study. */
export function addReadingOptions(command: Command, fields: readonly string[] = Object.keys(OPTIONS)): void {
  for (const field of fields) command.addOption(OPTIONS[field]());
}

/** Runs a reading with a command's options. Its faults name those options, and not the fields of a study. */
export async function withReadingOptions<Result>(
  flags: Readonly<Record<string, unknown>>,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const options: Record<string, unknown> = { columns: {}, units: {}, format: {} };
  for (const [field, create] of Object.entries(OPTIONS)) {
    const given = flags[create().attributeName()];
    const value = Array.isArray(given) && given.length === 1 ? given[0] : given;
    const [group, key] = field.split(".");
    if (value !== undefined) options[group] = key ? { ...(options[group] as object), [key]: value } : value;
  }
  try {
    return await read(options);
  } catch (error) {
    throw isInputError(error) ? new InputError(nameOptions(error.message), { cause: error }) : error;
  }
}

/** A message with options in place of the fields of a study. */
export function nameOptions(message: string): string {
  return message.replace(
    /(?<=^| )(?:(?:columns|units|format)\.\w+|nominalHz|deadVoltagePu)\b/g,
    (field) => OPTIONS[field]?.().long ?? INIT_OPTIONS[field] ?? field,
  );
}
