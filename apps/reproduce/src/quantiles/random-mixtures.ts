import type { ScalarMixture } from "@drefc/icdf";
import { sum } from "simple-statistics";

/** A mixture whose weights, means and standard deviations are each uniform in (0, 1), the weights then normalised. */
export function drawMixture(components: number, uniform: () => number): ScalarMixture {
  const [sizes, means, stdDevs] = [0, 1, 2].map(() => Array.from({ length: components }, uniform));
  const total = sum(sizes);
  return { weights: sizes.map((size) => size / total), means, stdDevs };
}

/**
 * Moves the components toward their weighted average, or away from it: 0 gives one Gaussian, and 1 changes nothing.
 * Above 1 only the means move, since a deviation could turn negative. The paper's approximate quantile stays the same.
 */
export function spreadOut({ weights, means, stdDevs }: ScalarMixture, spread: number): ScalarMixture {
  const stretch = (values: readonly number[], factor: number): number[] => {
    const average = sum(values.map((value, index) => weights[index] * value));
    return values.map((value) => average + factor * (value - average));
  };
  return { weights, means: stretch(means, spread), stdDevs: stretch(stdDevs, Math.min(spread, 1)) };
}
