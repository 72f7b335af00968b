import { clopperPearsonLowerBound } from "@drefc/evaluation";
import { gammaForMargin, robustMarginValue } from "@drefc/solver";
import type { Study } from "@drefc/study";
import {
  CALIBRATION_CERTAINTY,
  gammaSourceSchema,
  type Radius,
  radiusOf,
  toleranceBound,
} from "@drefc/training";
import { z } from "zod";
import { fitErrorMixture, mixtureSchema } from "./error-mixture.js";

/**
 * How sure a calibrated radius is to reach the confidence. A plant gives many errors, so a high certainty adds little
 * margin.
 */
const CERTAINTY = { recordings: 0.95, plant: CALIBRATION_CERTAINTY };

export const marginSchema = z.strictObject({
  /** ζ: a typical decision holds the predicted frequency this far above the limit. */
  marginHz: z.number().nonnegative(),
  method: z.enum(["exact", "paper"]),
  /** The bound on MW2², in Hz². */
  gamma: z.number().nonnegative(),
  gammaSource: gammaSourceSchema,
  mixture: mixtureSchema,
  errorSource: z.enum(["recordings", "plant"]),
  /** Out-of-sample nadir errors near the limit, predicted minus actual, scaled to a typical decision. */
  errorsHz: z.array(z.number()).min(1),
  /** Further events that no margin would have saved. They count against the coverage. */
  lostEvents: z.int().nonnegative(),
  /** The share of those events that the margin covers, and its one-sided 95 % Clopper–Pearson bound. */
  coverage: z.number().min(0).max(1),
  coverageLowerBound: z.number().min(0).max(1),
});

/** A safety margin, with the evidence for it. */
export type Margin = z.output<typeof marginSchema>;

/** The errors that a margin is sized on. */
export type ErrorSample = Pick<Margin, "errorSource" | "errorsHz" | "lostEvents">;

/** The fields of a study that shape the margin. */
export type MarginSettings = Pick<
  Study,
  "confidence" | "method" | "gamma" | "radius" | "components" | "seed"
>;

/** Fits the error mixture, and takes the worst case over the ball around it (DREFC-L). */
export function fitMargin(sample: ErrorSample, settings: MarginSettings): Margin {
  const mixture = fitErrorMixture(sample.errorsHz, settings);
  const radius = radiusOf(
    settings,
    sample.errorsHz.map((hz) => [hz]),
    mixture.weights.length,
  );
  return sizeMargin({ ...sample, mixture }, { ...settings, ...radius });
}

/** The margin over a fitted mixture. Without a given γ it takes the smallest that the held-out errors allow. */
export function sizeMargin(
  fitted: ErrorSample & Pick<Margin, "mixture">,
  {
    confidence,
    method,
    gamma: givenGamma,
    gammaSource,
  }: Pick<MarginSettings, "confidence" | "method"> & Radius,
): Margin {
  const { mixture, errorSource, errorsHz, lostEvents } = fitted;
  const events = errorsHz.length + lostEvents;
  const certainty = CERTAINTY[errorSource];
  const neededHz = toleranceBound(errorsHz, confidence, lostEvents, certainty);
  // Past what the errors can show, the radius stays at its last checked value, and the margin goes on rising.
  const checkable = Math.max(0.5, clopperPearsonLowerBound(errorsHz.length, events, certainty));
  const gamma =
    givenGamma ??
    gammaForMargin(mixture, { confidence: Math.min(confidence, checkable), margin: neededHz, method });
  // The margin is never negative, even for a model that errs on the safe side.
  const marginHz = Math.max(robustMarginValue(mixture, { confidence, gamma, method }), 0);
  const covered = errorsHz.filter((errorHz) => errorHz <= marginHz).length;
  return {
    marginHz,
    method,
    gamma,
    gammaSource,
    mixture,
    errorSource,
    errorsHz,
    lostEvents,
    coverage: covered / events,
    coverageLowerBound: clopperPearsonLowerBound(covered, events),
  };
}
