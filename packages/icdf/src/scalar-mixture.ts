import { describe, toScalarForm, type MixtureLike } from "@drefc/arguments";

/** A mixture of one-dimensional Gaussians, with one entry for each component in each list. */
export interface ScalarMixture {
  /** At least 0, with a sum within 1e-6 of 1. */
  readonly weights: readonly number[];
  readonly means: readonly number[];
  /** At least 0. A component of width 0 is a point mass at its mean. */
  readonly stdDevs: readonly number[];
}

const WEIGHT_SUM_TOLERANCE = 1e-6;

function checkList(field: keyof ScalarMixture, list: readonly number[], least: number): void {
  if (!Array.isArray(list))
    throw new TypeError(`mixture.${field} must be an array of numbers, but is ${describe(list)}.`);
  for (let index = 0; index < list.length; index++) {
    const value = list[index];
    if (Number.isFinite(value) && value >= least) continue;
    const place = `mixture.${field}[${index}]`;
    if (typeof value !== "number")
      throw new TypeError(
        `${place} must be a number, but is ${Array.isArray(value) ? `[${value}]` : describe(value)}.`,
      );
    throw new RangeError(`${place} must be finite${least === 0 ? " and at least 0" : ""}, but is ${value}.`);
  }
}

/**
 * Checks a mixture of one dimension in any form, and gives a copy whose weights are positive and sum to 1.
 * Components of weight 0 are left out. Every mixture function here does this itself.
 *
 * @throws TypeError or RangeError, naming the field at fault.
 * @example
 * normalizeMixture({ weights: [0.9999999, 0], means: [2, 5], stdDevs: [1, 1] });
 * // { weights: [1], means: [2], stdDevs: [1] }
 */
export function normalizeMixture(mixture: MixtureLike): ScalarMixture {
  const { weights, means, stdDevs } = toScalarForm("mixture", mixture);
  checkList("weights", weights, 0);
  checkList("means", means, -Infinity);
  checkList("stdDevs", stdDevs, 0);
  if (weights.length === 0) throw new RangeError("mixture.weights is empty. Give at least one component.");
  if (means.length !== weights.length || stdDevs.length !== weights.length)
    throw new RangeError(
      `mixture has ${weights.length} weights, ${means.length} means and ${stdDevs.length} stdDevs. Give one of each for every component.`,
    );
  let total = 0;
  for (let index = 0; index < weights.length; index++) total += weights[index];
  if (Math.abs(total - 1) > WEIGHT_SUM_TOLERANCE)
    throw new RangeError(`mixture.weights must sum to 1, but sum to ${total}. Divide them by their sum.`);

  const copy = { weights: weights.slice(), means: means.slice(), stdDevs: stdDevs.slice() };
  for (let index = weights.length - 1; index >= 0; index--) {
    if (weights[index] === 0) for (const list of Object.values(copy)) list.splice(index, 1);
    else copy.weights[index] /= total;
  }
  return copy;
}
