import { z } from "zod";

/** A column: its name, or its number from 1. */
export const columnSchema = z.union([z.string().min(1), z.int().positive()], {
  error: "expected a column's name, or its number from 1",
});

const conditionSchema = z.string().regex(/^[^=]+=/, 'expected a column and a value, such as "meter=east"');

const weightedColumn = z.strictObject({ column: columnSchema, weight: z.number().positive() });

/** Which column holds what. */
export const columnsSchema = z.strictObject({
  event: columnSchema
    .optional()
    .describe("Tells the events of a long file apart. Default: one event a file."),
  time: z
    .union([columnSchema, z.array(columnSchema).min(1).max(7)], {
      error: "expected a column, or a list of the columns over which the time is split",
    })
    .optional()
    .describe("The time, or a list of the columns over which it is split. Default: found in the file."),
  frequency: z
    .union([columnSchema, z.array(z.union([columnSchema, weightedColumn])).min(1)], {
      error: 'expected a column, or a list of columns or of { "column", "weight" } with weights above 0',
    })
    .describe("The frequency, or a list of channels whose weighted mean it is."),
  voltages: z.array(columnSchema).default([]).describe("Voltage magnitudes that help the prediction."),
});

/** The units of columns that do not state theirs. */
export const unitsSchema = z.strictObject({
  time: z
    .enum(["s", "ms", "us", "ns", "min", "h", "days", "ticks"])
    .optional()
    .describe("The unit of numeric times. Days are spreadsheet dates; ticks are those of .NET."),
  frequency: z
    .enum(["Hz", "mHz", "pu", "%", "rad/s"])
    .optional()
    .describe("The unit of the frequency. Values near 0 are a deviation from nominal in this unit."),
  voltage: z.enum(["pu", "%", "kV", "V"]).optional().describe("The unit of the voltages."),
  baseKv: z
    .union([z.number().positive(), z.array(z.number().positive())], {
      error: "expected a rated voltage in kV, or a list with one for each voltage",
    })
    .optional()
    .describe("The rated line voltage of voltages in kV or V: one for all, or one for each."),
  power: z.enum(["MW", "kW", "W", "GW", "pu"]).optional().describe("The unit of the control inputs."),
  baseMva: z.number().positive().optional().describe("The base of control inputs in per unit."),
});

/** What a file's form leaves open. */
export const formatSchema = z.strictObject({
  delimiter: z.enum([",", ";", "|", "tab", "space"]).optional().describe("What separates cells."),
  decimal: z.enum([".", ","]).optional().describe("The decimal mark."),
  encoding: z.string().min(1).optional().describe("The text encoding, such as windows-1251 or gb18030."),
  skipLines: z.int().nonnegative().optional().describe("How many lines at the top to ignore."),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional().describe("How to read a date such as 01/02/03."),
  sheet: columnSchema.optional().describe("A workbook's sheet: its name, or its number from 1."),
  sampleSeconds: z
    .number()
    .positive()
    .optional()
    .describe("Rows are this far apart, from 0. For files with no times, or with times too coarse."),
  where: z
    .union([conditionSchema, z.array(conditionSchema)], {
      error: 'expected a column and a value, such as "meter=east", or a list of those',
    })
    .optional()
    .describe('Read only the rows that have a value in a column, such as "meter=east".'),
  clock: z
    .enum(["rate", "stamps"])
    .optional()
    .describe("Which to trust when a COMTRADE record's declared rate and stamps disagree."),
});

/** A column's name, or its number from 1. */
export type Column = z.output<typeof columnSchema>;
/** Which column holds what. */
export type ColumnOptions = z.input<typeof columnsSchema>;
/** The units of columns that do not state theirs. */
export type UnitOptions = z.output<typeof unitsSchema>;
/** What a file's form leaves open. */
export type FormatOptions = z.output<typeof formatSchema>;

/** How to read a file's signals. */
export interface ReadOptions {
  readonly columns?: Partial<ColumnOptions>;
  readonly units?: UnitOptions;
  readonly format?: FormatOptions;
  readonly nominalHz?: number;
  /** With every voltage under this share of its first level, the frequency is no reading. Default: 0.2. */
  readonly deadVoltagePu?: number;
}
