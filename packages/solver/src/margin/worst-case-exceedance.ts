import { checkKeys, type MixtureLike } from "@drefc/arguments";
import { mixtureSurvival, normalizeMixture } from "@drefc/icdf";
import { FINITE, NON_NEGATIVE, readNumber } from "../checks.js";
import { exactExceedance } from "./exact-margin.js";
import { MARGIN_RESULT, SET_RESULTS } from "./result-keys.js";

/** A margin to test, and the ball to test it against. */
export interface ExceedanceOptions {
  readonly margin: number;
  /** The bound on the squared distance MW2² from the mixture. */
  readonly gamma: number;
}

const KEYS = ["margin", "gamma"];
const OTHER_KEYS = {
  carried: [MARGIN_RESULT, ...SET_RESULTS],
  misplaced: {
    confidence: "worstCaseExceedance finds the risk. A given confidence is for robustMargin.",
    method: "worstCaseExceedance is always exact. A method is for robustMargin.",
  },
};

/**
 * The supremum of P(X > margin) over every Gaussian mixture X within MW2² ≤ gamma of the given one.
 * It inverts the exact margin: at that margin it is `1 - confidence`.
 *
 * @example
 * worstCaseExceedance({ weights: [1], means: [0], stdDevs: [1] }, { margin: 1.645, gamma: 0.01 }); // 0.071
 */
export function worstCaseExceedance(mixture: MixtureLike, options: ExceedanceOptions): number {
  checkKeys("options", options, KEYS, OTHER_KEYS);
  const margin = readNumber("margin", options.margin, FINITE);
  const gamma = readNumber("gamma", options.gamma, NON_NEGATIVE);
  return gamma === 0
    ? mixtureSurvival(mixture, margin)
    : exactExceedance(normalizeMixture(mixture), margin, gamma);
}
