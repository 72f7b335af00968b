import { z } from "zod";

/** The settings of the event detector, as a study or a saved controller holds them. */
export const detectionSchema = z.strictObject({
  dropHz: z.number().positive().default(0.2).describe("An event starts this far under nominal."),
  rateHzPerSecond: z
    .number()
    .positive()
    .default(0.05)
    .describe("An event also starts when the frequency is under nominal and falls this fast."),
  rateWindowSeconds: z
    .number()
    .positive()
    .max(60)
    .default(0.5)
    .describe("The span over which that rate is taken."),
  confirmSeconds: z
    .number()
    .nonnegative()
    .max(60)
    .default(0.1)
    .describe("How long a threshold must stay crossed, so that one stray reading starts nothing."),
  recoverySeconds: z
    .number()
    .positive()
    .default(3)
    .describe("An event ends after this much calm, no lower than half of dropHz under nominal."),
  settleSeconds: z
    .number()
    .positive()
    .default(20)
    .describe("After this much calm at a lower frequency, a new fall is a new event."),
});

/** The detector's settings, with their defaults filled in. */
export type Detection = z.output<typeof detectionSchema>;

/** What a detector needs to know of its series. */
export interface DetectorOptions {
  readonly nominalHz: number;
  /** The time between samples. */
  readonly stepSeconds: number;
  readonly detection?: Partial<Detection>;
}

export const detectorOptionsSchema = z.object({
  nominalHz: z.number().positive(),
  stepSeconds: z.number().positive(),
  detection: detectionSchema.prefault({}),
});

/** The depth of a limit for which the default settings were chosen. */
const USUAL_DEPTH_HZ = 0.7;

/** Settings for a limit that a slow fall could reach before the default ones detect it. Undefined for any other. */
export function detectionFor(system: {
  readonly nominalHz: number;
  readonly limitHz: number;
}): Partial<Detection> | undefined {
  const { dropHz, rateHzPerSecond } = detectionSchema.parse({});
  const depthHz = Number((system.nominalHz - system.limitHz).toFixed(9));
  if (depthHz >= dropHz) return undefined;
  // Under a fifth of the usual rate, a meter's noise would start events.
  const rateShare = Math.max(0.2, depthHz / USUAL_DEPTH_HZ);
  return {
    dropHz: Number((0.4 * depthHz).toPrecision(3)),
    rateHzPerSecond: Number((rateShare * rateHzPerSecond).toPrecision(3)),
  };
}
