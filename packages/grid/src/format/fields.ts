import { z } from "zod";

/** The name of a device, which events and results refer to. */
export const name = z.string().trim().min(1).max(200);

/** The number of a bus. */
export const busId = z.int().nonnegative();

/** A number above zero. */
export const positive = z.number().positive();

/** A number that is zero or more. */
export const nonNegative = z.number().nonnegative();

/** A time constant in seconds. The step shrinks to follow the shortest, hence the floor. */
export const timeConstant = z.number().min(0.001);

/** A voltage set point in per unit. The bounds catch kilovolts and percentages. */
export const voltagePu = z.number().min(0.7).max(1.3);

/** The per-unit change in frequency that calls for one per unit of power. */
export const droop = z.number().min(0.001).max(1, "a droop is in per unit, so write 5 % as 0.05");

/** The two ends of a range that scenarios draw from. */
export function range(end: z.ZodNumber): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> {
  return z
    .tuple([end, end])
    .refine(([low, high]) => low <= high, "the ends are reversed. Write [low, high].");
}

/** What a schema gives, read-only at every depth. */
export type Parsed<Schema extends z.ZodType> = Immutable<z.output<Schema>>;

type Immutable<Value> = { readonly [Key in keyof Value]: Immutable<Value[Key]> };
