import type { MixtureLike } from "@drefc/arguments";
import { normalize, readMixture } from "./mixture.js";

/** The first two moments of a distribution in d dimensions. */
export interface Moments {
  /** d numbers. */
  readonly mean: readonly number[];
  /** d × d. */
  readonly covariance: readonly (readonly number[])[];
}

/**
 * The mean m = Σ πₖ mₖ and the covariance Σ πₖ (Σₖ + (mₖ − m)(mₖ − m)ᵀ) of the whole mixture.
 *
 * @example
 * moments({ weights: [0.5, 0.5], means: [[-1], [1]], covariances: [[[1]], [[1]]] }).covariance; // [[2]]
 */
export function moments(mixture: MixtureLike): Moments {
  const { weights: given, means, covariances } = readMixture("mixture", mixture);
  const weights = normalize(given);
  const average = (term: (k: number) => number): number =>
    weights.reduce((total, weight, k) => total + weight * term(k), 0);
  const mean = Array.from(means[0], (_, j) => average((k) => means[k][j]));
  const covariance = mean.map((across, i) =>
    mean.map((down, j) =>
      average((k) => covariances[k][i][j] + (means[k][i] - across) * (means[k][j] - down)),
    ),
  );
  return { mean, covariance };
}
