import { z } from "zod";
import { nonNegative, type Parsed } from "./fields.js";

const modelSchema = z.strictObject({ model: z.string(), parameters: z.record(z.string(), z.number()) });

/** The standard models of one unit, such as GENROU and TGOV1. */
export const modelsSchema = z.array(modelSchema);

/** A standard model with the values of its parameters. */
export type ModelEntry = Parsed<typeof modelSchema>;

/** How each model of an imported case was treated, and what its user must know. */
export const importedSchema = z.strictObject({
  models: z.array(
    z.strictObject({
      model: z.string(),
      treatment: z.enum(["exact", "approximated", "ignored"]),
      count: z.int().nonnegative(),
      /** The power of the devices that have it. */
      mw: nonNegative,
      note: z.string().optional(),
    }),
  ),
  warnings: z.array(z.string()),
});
