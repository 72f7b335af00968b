import { validate } from "@drefc/files";
import { z } from "zod";
import { columnSchema, columnsSchema, formatSchema, unitsSchema } from "./options.js";

const positive = z.number().positive();

const readSchema = z.object({
  columns: columnsSchema.partial().optional(),
  units: unitsSchema.optional(),
  format: formatSchema.optional(),
  nominalHz: positive.optional(),
  deadVoltagePu: z.number().min(0).lt(1).optional(),
});

const SCHEMAS = {
  table: z.strictObject({ columns: z.array(columnSchema).optional(), format: formatSchema.optional() }),
  inspection: readSchema,
  episodes: readSchema.extend({
    columns: columnsSchema,
    nominalHz: positive,
    actAfterSeconds: positive,
    stepSeconds: positive.optional(),
    eventAtSeconds: z.number().optional(),
    maxGapSeconds: positive.max(600).optional(),
    beforeSeconds: positive.optional(),
    afterSeconds: positive.optional(),
    inputs: z.array(columnSchema).optional(),
  }),
};

/** Refuses faulty options. Other fields may stand beside those of a reading, so that a study can serve as options. */
export function checkOptions(kind: keyof typeof SCHEMAS, options: unknown): void {
  validate(SCHEMAS[kind], options, "The reading options");
}
