import type { MixtureLike } from "@drefc/arguments";
import { checkProbability } from "./checks.js";
import { invertTail, type Level } from "./invert-tail.js";
import { normalQuantile } from "./normal-quantile.js";
import { normalizeMixture } from "./scalar-mixture.js";

const ROUNDING = 8 * Number.EPSILON;

function levelOf(side: Level["side"], probability: number): Level {
  if (probability <= 0.5) return { side, mass: probability, rounding: ROUNDING * probability };
  const mass = 1 - probability;
  return { side: side === "below" ? "above" : "below", mass, rounding: Math.min(ROUNDING, 1e-11 * mass) };
}

/**
 * The smallest x with P(X ≤ x) ≥ p, for a scalar Gaussian mixture X.
 * At p = 0 and p = 1 it gives the ends of the support.
 *
 * @example
 * mixtureQuantile({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] }, 0.95); // 10
 */
export function mixtureQuantile(mixture: MixtureLike, p: number): number {
  checkProbability("p", p);
  return invertTail(normalizeMixture(mixture), levelOf("below", p));
}

/**
 * The smallest x with P(X > x) ≤ tail. Use it for tails so small that `1 - tail` loses their digits.
 *
 * @example
 * mixtureUpperQuantile({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] }, 1e-30); // 21.26
 */
export function mixtureUpperQuantile(mixture: MixtureLike, tail: number): number {
  checkProbability("tail", tail);
  return invertTail(normalizeMixture(mixture), levelOf("above", tail));
}

/**
 * The weighted mean of the components' quantiles, Σ πₖ (mₖ + σₖ Φ⁻¹(p)), as in Cao and Shen (arXiv 2411.04467).
 *
 * It is not a quantile, and often covers less than p. Check it with `marginCoverage`.
 *
 * @example
 * approximateQuantile({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] }, 0.95); // 2.64, not 10
 */
export function approximateQuantile(mixture: MixtureLike, p: number): number {
  const { weights, means, stdDevs } = normalizeMixture(mixture);
  const score = normalQuantile(p);
  let mean = 0;
  let width = 0;
  for (let index = 0; index < weights.length; index++) {
    mean += weights[index] * means[index];
    width += weights[index] * stdDevs[index];
  }
  return width > 0 ? mean + score * width : mean;
}
