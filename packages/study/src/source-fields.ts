import { columnsSchema, formatSchema, unitsSchema } from "@drefc/recordings";
import { z } from "zod";

/** The fields of a study that say how its recordings are read. A controller keeps them, to read new events. */
export const sourceFields = {
  columns: columnsSchema.describe("Which column holds what. A column is a name, or a number from 1."),
  units: unitsSchema.optional().describe("The units of columns that do not state theirs."),
  format: formatSchema.optional().describe("What the files' form leaves open. Seldom needed."),
  stepSeconds: z
    .number()
    .positive()
    .optional()
    .describe("The model's time step. Default: that of the recordings, but no finer than 0.1 s."),
  maxGapSeconds: z
    .number()
    .positive()
    .max(600)
    .optional()
    .describe("The longest time between readings that is bridged. Default: 0.5 s, or four steps if longer."),
  deadVoltagePu: z
    .number()
    .min(0)
    .lt(1)
    .optional()
    .describe(
      "With every voltage under this share of its first level, the frequency is no reading. Default: 0.2.",
    ),
};

/** The field of a study that names its table of actions. */
export const actionsField = z
  .string()
  .min(1)
  .optional()
  .describe(
    "A table of the inputs in each event, for recordings that do not hold them. Relative to the study.",
  );
