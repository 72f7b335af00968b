import { checkIndices, checkNotEmpty, checkNumber, integerFrom } from "./arguments.js";
import { checkMixture, normalize, type Mixture, type ScalarMixture } from "./mixture.js";

/**
 * The distribution of the listed coordinates, in the order listed.
 *
 * @example
 * marginal(mixture, [2, 0]); // the third coordinate, then the first
 */
export function marginal(mixture: Mixture, indices: readonly number[]): Mixture {
  checkIndices("indices", indices, checkMixture("mixture", mixture));
  checkNotEmpty("indices", indices);
  const pick = <Entry>(entries: readonly Entry[]): Entry[] => Array.from(indices, (i) => entries[i]);
  return {
    weights: normalize(mixture.weights),
    means: mixture.means.map(pick),
    covariances: mixture.covariances.map((rows) => pick(rows).map(pick)),
  };
}

/**
 * The distribution of one coordinate, by default the first, with standard deviations in place of covariances.
 *
 * @example
 * scalarMarginal({ weights: [1], means: [[3]], covariances: [[[4]]] }).stdDevs; // [2]
 */
export function scalarMarginal(mixture: Mixture, index: number = 0): ScalarMixture {
  checkNumber("index", index, integerFrom(0, checkMixture("mixture", mixture) - 1));
  return {
    weights: normalize(mixture.weights),
    means: mixture.means.map((mean) => mean[index]),
    stdDevs: mixture.covariances.map((rows) => Math.sqrt(rows[index][index])),
  };
}
