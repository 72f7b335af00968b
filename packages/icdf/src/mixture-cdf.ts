import type { MixtureLike } from "@drefc/arguments";
import { checkNumber } from "./checks.js";
import { normalCdf, normalPdf, normalSurvival } from "./normal-cdf.js";
import { normalizeMixture } from "./scalar-mixture.js";

/** (x − mean) / stdDev. A point mass at x counts as lying below x, which makes the CDF right-continuous. */
export function standardize(x: number, mean: number, stdDev: number): number {
  if (stdDev > 0) return (x - mean) / stdDev;
  return x >= mean ? Infinity : -Infinity;
}

function average(mixture: MixtureLike, x: number, term: (score: number, stdDev: number) => number): number {
  const { weights, means, stdDevs } = normalizeMixture(mixture);
  checkNumber("x", x);
  let sum = 0;
  let total = 0;
  for (let index = 0; index < weights.length; index++) {
    sum += weights[index] * term(standardize(x, means[index], stdDevs[index]), stdDevs[index]);
    total += weights[index];
  }
  // The weights sum to 1 only up to rounding. Dividing makes a certain event exactly 1.
  return sum / total;
}

/**
 * The density of a mixture at x. Point masses have no density and add nothing.
 *
 * @example
 * mixturePdf({ weights: [1], means: [0], stdDevs: [2] }, 0); // 0.199
 */
export function mixturePdf(mixture: MixtureLike, x: number): number {
  return average(mixture, x, (score, stdDev) => (stdDev > 0 ? normalPdf(score) / stdDev : 0));
}

/**
 * P(X ≤ x) for a scalar Gaussian mixture X.
 *
 * @example
 * mixtureCdf({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] }, 10); // 0.95
 */
export function mixtureCdf(mixture: MixtureLike, x: number): number {
  return average(mixture, x, normalCdf);
}

/**
 * P(X > x), summed from the components' own tails, so that it keeps its digits far out.
 *
 * @example
 * mixtureSurvival({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] }, 20); // 7.62e-25
 */
export function mixtureSurvival(mixture: MixtureLike, x: number): number {
  return average(mixture, x, normalSurvival);
}

/**
 * The share of errors that a margin truly covers, P(X ≤ margin), whatever confidence it was made for.
 *
 * @example
 * const errors = { weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] };
 * marginCoverage(errors, approximateQuantile(errors, 0.95)); // 0.896
 */
export function marginCoverage(mixture: MixtureLike, margin: number): number {
  checkNumber("margin", margin);
  return mixtureCdf(mixture, margin);
}
