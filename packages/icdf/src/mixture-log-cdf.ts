import type { MixtureLike } from "@drefc/arguments";
import { mixtureCdf, mixtureSurvival, standardize } from "./mixture-cdf.js";
import { normalLogCdf, normalLogSurvival } from "./normal-cdf.js";
import { normalizeMixture } from "./scalar-mixture.js";

/** The logarithm of one side's probability, from that of the `other` side and each component's own. */
function logOfSide(
  mixture: MixtureLike,
  x: number,
  other: number,
  logSide: (score: number) => number,
): number {
  if (other < 0.5) return Math.log1p(0 - other);
  const { weights, means, stdDevs } = normalizeMixture(mixture);
  const terms = weights.map((weight, k) => Math.log(weight) + logSide(standardize(x, means[k], stdDevs[k])));
  const largest = terms.reduce((a, b) => Math.max(a, b));
  if (largest === -Infinity) return largest;
  return largest + Math.log(terms.reduce((sum, term) => sum + Math.exp(term - largest), 0));
}

/**
 * log P(X ≤ x). It keeps its digits where the probability underflows, and where it rounds to 1.
 *
 * @example
 * mixtureLogCdf({ weights: [0.5, 0.5], means: [0, 10], stdDevs: [1, 1] }, -40); // -805.302
 */
export function mixtureLogCdf(mixture: MixtureLike, x: number): number {
  return logOfSide(mixture, x, mixtureSurvival(mixture, x), normalLogCdf);
}

/**
 * log P(X > x), with the same accuracy.
 *
 * @example
 * mixtureLogSurvival({ weights: [0.5, 0.5], means: [0, 10], stdDevs: [1, 1] }, 50); // -805.302
 */
export function mixtureLogSurvival(mixture: MixtureLike, x: number): number {
  return logOfSide(mixture, x, mixtureCdf(mixture, x), normalLogSurvival);
}
