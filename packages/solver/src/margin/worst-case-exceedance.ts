import { mixtureSurvival, normalizeMixture, type ScalarMixture } from "@drefc/icdf";
import { checkObject, FINITE, NON_NEGATIVE, readNumber } from "../checks.js";
import { exactExceedance } from "./exact-margin.js";

/** A margin to test, and the ball to test it against. */
export interface ExceedanceOptions {
  readonly margin: number;
  /** The bound on the squared distance MW2² from the mixture. */
  readonly gamma: number;
}

/**
 * The supremum of P(X > margin) over every Gaussian mixture X within MW2² ≤ gamma of the given one.
 * It inverts the exact margin: at that margin it is `1 - confidence`.
 *
 * @example
 * worstCaseExceedance({ weights: [1], means: [0], stdDevs: [1] }, { margin: 1.645, gamma: 0.01 }); // 0.071
 */
export function worstCaseExceedance(mixture: ScalarMixture, options: ExceedanceOptions): number {
  checkObject("options", options);
  const margin = readNumber("margin", options.margin, FINITE);
  const gamma = readNumber("gamma", options.gamma, NON_NEGATIVE);
  return gamma === 0
    ? mixtureSurvival(mixture, margin)
    : exactExceedance(normalizeMixture(mixture), margin, gamma);
}
