import type { EpisodeOptions } from "@drefc/recordings";
import { detectionSchema } from "@drefc/stream";
import { z } from "zod";
import { sourceFields } from "./source-fields.js";
import type { Study } from "./study.js";

/** The schema of what a saved controller keeps, so that it reads new events as it read those of its training. */
export const readingSettingsSchema = z.strictObject({
  ...sourceFields,
  nominalHz: z.number().positive(),
  stepSeconds: z.number().positive(),
  actAfterSeconds: z.number().positive(),
  eventAtSeconds: z.number().optional(),
  windowSeconds: z.number().positive().optional(),
  detection: detectionSchema.optional(),
  /** Each voltage's level before the events of the training. */
  usualVoltagesPu: z.array(z.number()).optional(),
  /** The least and the most time from `eventAtSeconds` to the first sign of the event, in the training. */
  usualLagSeconds: z.tuple([z.number(), z.number()]).optional(),
});

/** How a controller reads events. */
export type ReadingSettings = z.output<typeof readingSettingsSchema>;

/**
 * A study's reading settings, at the step of its events. For events from files, prefer the `settings` that
 * `readTrainingEvents` gives, which also hold what it inferred.
 */
export function readingSettingsOf(study: Study, stepSeconds: number): ReadingSettings {
  const kept = Object.entries(study).filter(
    ([key, value]) => key in readingSettingsSchema.shape && value !== undefined,
  );
  return readingSettingsSchema.parse({ ...Object.fromEntries(kept), stepSeconds });
}

/** The options with which @drefc/recordings cuts episodes long enough for these settings. */
export function episodeOptionsOf(settings: Omit<ReadingSettings, "stepSeconds">): EpisodeOptions {
  return { ...settings, beforeSeconds: Math.max(30, 3 * (settings.windowSeconds ?? 0)) };
}
