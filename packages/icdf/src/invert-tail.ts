import { standardize } from "./mixture-cdf.js";
import { normalPdf, normalSurvival } from "./normal-cdf.js";
import { normalQuantile } from "./normal-quantile.js";
import type { ScalarMixture } from "./scalar-mixture.js";

/** A level of the CDF, given by its smaller side so that no digit is lost. */
export interface Level {
  readonly side: "below" | "above";
  /** The probability on that side, at most 0.5. */
  readonly mass: number;
  /** Weights that sum to within this of `mass` are taken to equal it, as 0.7 + 0.1 should equal 0.8. */
  readonly rounding: number;
}

/** Enough halvings to take any bracket of doubles down to neighbours, at one in every other step. */
const MOST_STEPS = 4400;

/**
 * CDF(x) minus the level. Whole weights and small tails are summed apart: between two distant
 * components the weights cancel exactly, and the tails still say where the root is.
 */
function surplus({ weights, means, stdDevs }: ScalarMixture, level: Level, x: number): number {
  let below = 0;
  let above = 0;
  let tails = 0;
  for (let index = 0; index < weights.length; index++) {
    const score = standardize(x, means[index], stdDevs[index]);
    const tail = weights[index] * normalSurvival(Math.abs(score));
    if (score >= 0) below += weights[index];
    else above += weights[index];
    tails += score >= 0 ? -tail : tail;
  }
  const whole = level.side === "below" ? below - level.mass : level.mass - above;
  return Math.abs(whole) <= level.rounding ? tails : whole + tails;
}

function density({ weights, means, stdDevs }: ScalarMixture, x: number): number {
  let sum = 0;
  for (let index = 0; index < weights.length; index++)
    if (stdDevs[index] > 0)
      sum += (weights[index] * normalPdf((x - means[index]) / stdDevs[index])) / stdDevs[index];
  return sum;
}

/** The smallest x at which the CDF of a normalised mixture reaches the level. */
export function invertTail(mixture: ScalarMixture, level: Level): number {
  const { weights, means, stdDevs } = mixture;
  const score = (level.side === "below" ? 1 : -1) * normalQuantile(level.mass);
  let low = Infinity;
  let high = -Infinity;
  let x = 0;
  let narrowest = Infinity;
  for (let index = 0; index < weights.length; index++) {
    const own = stdDevs[index] > 0 ? means[index] + score * stdDevs[index] : means[index];
    low = Math.min(low, own);
    high = Math.max(high, own);
    x += weights[index] * own;
    narrowest = Math.min(narrowest, stdDevs[index]);
  }
  if (level.mass === 0) return level.side === "below" ? low : high;
  if (low === high || surplus(mixture, level, low) >= 0) return low;

  // With a point mass `narrowest` is 0: the bracket then closes to neighbouring doubles, and lands on a jump exactly.
  let lastStep = Infinity;
  let stepBefore = Infinity;
  for (let count = 0; count < MOST_STEPS; count++) {
    if (!(x > low && x < high)) x = low / 2 + high / 2;
    if (x <= low || x >= high) break;
    const value = surplus(mixture, level, x);
    if (value >= 0) high = x;
    else low = x;
    const step = -value / density(mixture, x);
    if (narrowest > 0 && Math.abs(step) <= 1e-9 * narrowest) return x + step;
    const trusted = x + step > low && x + step < high && Math.abs(step) < stepBefore / 2;
    const next = trusted ? x + step : low / 2 + high / 2;
    stepBefore = lastStep;
    lastStep = Math.abs(next - x);
    x = next;
  }
  return high;
}
