import { z } from "zod";
import { name, nonNegative, positive, range } from "./fields.js";

const weight = positive.default(1);

const eventSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("trip"),
    /** A machine or a renewable plant. */
    unit: name,
    /** The part of it that is lost, as when a station loses some of its sets. */
    share: range(positive.max(1)).default([1, 1]),
    weight,
  }),
  z.strictObject({ kind: z.literal("loadStep"), load: name, mw: range(positive), weight }),
  z.strictObject({ kind: z.literal("linkBlock"), link: name, weight }),
]);

const factor = range(z.number().min(0.1).max(10)).default([1, 1]);
const factorFromZero = range(nonNegative.max(10)).default([1, 1]);

/** The events that scenarios draw from, and the ranges of the factors on the grid's values. */
export const scenariosSchema = z.strictObject({
  eventSeconds: nonNegative.default(1.501),
  events: z.array(eventSchema).min(1),
  vary: z
    .strictObject({
      load: factor,
      dispatch: factor,
      renewables: factorFromZero,
      linkSchedule: factor,
      inertia: factor,
      droop: factor,
      governorTime: factor,
      loadVoltageDependence: factorFromZero,
      loadFrequencyDependence: factorFromZero,
    })
    .prefault({}),
});
