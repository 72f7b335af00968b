import type { MixtureLike, VectorLike } from "@drefc/arguments";
import { checkNotEmpty, checkNumber, integerFrom, readIndices } from "./arguments.js";
import { normalize, readMixture, type Mixture, type ScalarMixture } from "./mixture.js";

/**
 * The distribution of the listed coordinates, in the order listed.
 *
 * @example
 * marginal(mixture, [2, 0]); // the third coordinate, then the first
 */
export function marginal(mixture: MixtureLike, indices: VectorLike): Mixture {
  const { weights, means, covariances } = readMixture("mixture", mixture);
  const chosen = readIndices("indices", indices, means[0].length);
  checkNotEmpty("indices", chosen);
  const pick = <Entry>(entries: readonly Entry[]): Entry[] => chosen.map((i) => entries[i]);
  return {
    weights: normalize(weights),
    means: means.map(pick),
    covariances: covariances.map((rows) => pick(rows).map(pick)),
  };
}

/**
 * The distribution of one coordinate, by default the first, with standard deviations in place of covariances.
 *
 * @example
 * scalarMarginal({ weights: [1], means: [[3]], covariances: [[[4]]] }).stdDevs; // [2]
 */
export function scalarMarginal(mixture: MixtureLike, index: number = 0): ScalarMixture {
  const { weights, means, covariances } = readMixture("mixture", mixture);
  checkNumber("index", index, integerFrom(0, means[0].length - 1));
  return {
    weights: normalize(weights),
    means: means.map((mean) => mean[index]),
    stdDevs: covariances.map((rows) => Math.sqrt(rows[index][index])),
  };
}
