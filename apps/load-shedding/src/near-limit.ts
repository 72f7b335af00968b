import type { Forecast } from "@drefc/koopman";
import type { Study } from "@drefc/study";
import type { TrainingSet } from "./episodes.js";
import { quantile } from "./quantile.js";
import { fitSpread, type Spread } from "./spread.js";

/** These three are shares of the depth from the nominal frequency to the limit. */
const USUAL_MARGIN = 0.07;
const NEGLIGIBLE_FALL = 0.015;
const FALL_OFFSETS = [0.03, 0.06, 0.12, 0.24];

/** Enough to check 95 %, when there are that many. */
const FEWEST = 60;

/** An event's nadir, as predicted by a model that never saw it. */
export interface NadirError {
  readonly predictedHz: number;
  /** Predicted minus actual. Positive is the dangerous side. */
  readonly errorHz: number;
  /** From the frequency at the moment of decision to the predicted nadir. */
  readonly fallHz: number;
}

/** The nadir error of each event's held-out forecast. */
export function nadirErrors(
  { nominalHz }: Study,
  set: TrainingSet,
  forecasts: readonly Forecast[],
): NadirError[] {
  return forecasts.map(({ episode, predicted }) => {
    const { frequencyHz, decisionIndex } = set.events[episode];
    const predictedHz = nominalHz + Math.min(...predicted);
    return {
      predictedHz,
      errorHz: predictedHz - set.nadirsHz[episode],
      fallHz: frequencyHz[decisionIndex] - predictedHz,
    };
  });
}

/** About where a decision puts the predicted nadir: at the limit plus a margin. */
export function aimHz({ nominalHz, limitHz }: Study): number {
  return limitHz + USUAL_MARGIN * (nominalHz - limitHz);
}

/**
 * The events that resemble a decision, by index, and how their errors spread: at most two thirds of all, with
 * the predicted nadirs nearest the aim. Events shed so hard that they stop falling at once are left out, since their
 * tiny errors would overstate the coverage. The choice uses only predictions: actual nadirs would cut off the tail.
 */
export function selectNearLimit(
  study: Study,
  errors: readonly NadirError[],
): { near: number[]; spread: Spread } {
  const depthHz = study.nominalHz - study.limitHz;
  const distance = (index: number): number => Math.abs(errors[index].predictedHz - aimHz(study));
  const all = [...errors.keys()].sort((a, b) => distance(a) - distance(b));
  const falling = all.filter((index) => errors[index].fallHz > NEGLIGIBLE_FALL * depthHz);
  const candidates = falling.length >= errors.length / 10 ? falling : all;
  const near = candidates.slice(0, Math.max(FEWEST, Math.ceil((2 * errors.length) / 3)));

  const typicalHz = quantile(
    errors.map(({ predictedHz, fallHz }) => predictedHz + fallHz),
    0.5,
  );
  const spread = fitSpread(
    near.map((index) => errors[index]),
    FALL_OFFSETS.map((share) => share * depthHz),
    Math.max(typicalHz - aimHz(study), 0),
  );
  return { near, spread };
}
