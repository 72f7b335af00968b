import { mixtureQuantile, normalQuantile, type ScalarMixture } from "@drefc/icdf";
import { Adversary } from "./adversary.js";
import { findRoot, type Slope } from "./find-root.js";
import { movesWhole } from "./tail-frontier.js";

const TOLERANCE = 1e-6;
const FINE_TOLERANCE = 1e-12;

/** The largest quantile over the ball, for a normalised mixture. */
export function exactMargin(mixture: ScalarMixture, confidence: number, gamma: number): number {
  const { means, stdDevs } = mixture;
  const quantile = mixtureQuantile(mixture, confidence);
  if (gamma === 0) return quantile;
  const z = normalQuantile(confidence);
  const wholeRise = Math.sqrt(gamma) * Math.sqrt(1 + z * z);
  // One Gaussian has a closed form while the radius is too small for a split to pay.
  if (means.length === 1 && wholeRise < stdDevs[0] && movesWhole(z + wholeRise / stdDevs[0], z))
    return quantile + wholeRise;

  // Find the rise above the quantile at which buying a tail of α costs the whole budget.
  // The cost grows about as the square of the rise, so the equation is nearly linear in logarithms.
  const alpha = 1 - confidence;
  const adversary = new Adversary(mixture, quantile, gamma);
  const equation = (logRise: number, slope: Slope): number => {
    const rise = Math.exp(logRise);
    adversary.aim(rise);
    const needed = alpha - adversary.restingTail;
    if (needed <= 0) return -Infinity;
    adversary.spend("gain", needed, TOLERANCE);
    // The dual value: it is below the true cost at any price, so an inexact price can only raise the margin.
    const cost = adversary.cost + Math.exp(adversary.logPrice) * (needed - adversary.gain);
    slope.value = (2 * rise * adversary.shift) / cost;
    return Math.log(Math.max(cost, 0));
  };
  // Shifting everything rises by one radius. Above the top, half of α must be carried past the budget.
  const halfTailScore = Math.sqrt(-2 * Math.log(alpha));
  const top = means.reduce(
    (most, mean, index) => Math.max(most, mean + halfTailScore * stdDevs[index]),
    quantile,
  );
  const highest = (top - quantile) / adversary.unit + Math.sqrt(2 / alpha);
  const logRise = findRoot(equation, Math.log(1.2 * Math.sqrt(1 + z * z)), 0, Math.log(highest), TOLERANCE);
  return quantile + Math.exp(logRise) * adversary.unit;
}

/** A mixture in the ball whose quantile is the exact margin. */
export function exactWorstCase(
  mixture: ScalarMixture,
  confidence: number,
  gamma: number,
  margin: number,
): ScalarMixture {
  if (gamma === 0) return mixture;
  const adversary = new Adversary(mixture, margin, gamma);
  adversary.aim(0);
  // Slightly more than α, or rounding would decide on which side of a point mass the quantile falls.
  const alpha = 1 - confidence;
  const hair = Math.min(2e-11 * alpha, 4e-15);
  adversary.spend("gain", alpha + hair - adversary.restingTail, FINE_TOLERANCE);
  if (adversary.cost > 1 + 5e-10) adversary.spend("cost", 1, FINE_TOLERANCE);
  return adversary.moved(margin + Math.max(Math.abs(margin), adversary.unit) * Number.EPSILON);
}

/** The supremum of P(X > margin) over a ball of positive radius, for a normalised mixture. */
export function exactExceedance(mixture: ScalarMixture, margin: number, gamma: number): number {
  const adversary = new Adversary(mixture, margin, gamma);
  adversary.aim(0);
  adversary.spend("cost", 1, FINE_TOLERANCE);
  const unspent = Math.exp(-adversary.logPrice) * (1 - adversary.cost);
  return Math.min(adversary.restingTail + adversary.gain + unspent, 1);
}

/** The least MW2² that lifts the quantile to a margin that is `rise` above it. */
export function exactGamma(mixture: ScalarMixture, confidence: number, margin: number, rise: number): number {
  const adversary = new Adversary(mixture, margin, rise * rise);
  adversary.aim(0);
  adversary.spend("gain", 1 - confidence - adversary.restingTail, FINE_TOLERANCE);
  return adversary.cost * adversary.unit ** 2;
}
