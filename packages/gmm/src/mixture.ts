import { toEitherForm, toScalarForm, type MixtureLike } from "@drefc/arguments";
import { checkArray, checkNotEmpty, readVector, NON_NEGATIVE } from "./arguments.js";

/** A mixture of K Gaussians in d dimensions. */
export interface Mixture {
  /** K weights, none negative, that sum to 1. */
  readonly weights: readonly number[];
  /** K × d. */
  readonly means: readonly (readonly number[])[];
  /** K × d × d, each symmetric and positive semidefinite. */
  readonly covariances: readonly (readonly (readonly number[])[])[];
}

/** A mixture of K Gaussians on the line. */
export interface ScalarMixture {
  /** K weights, none negative, that sum to 1. */
  readonly weights: readonly number[];
  /** K means. */
  readonly means: readonly number[];
  /** K standard deviations; 0 is a point mass. */
  readonly stdDevs: readonly number[];
}

/** The relative slack that lets in numbers which were stored in single precision. */
const ROUNDING = 1e-6;

function checkWeights(name: string, weights: readonly number[]): void {
  checkNotEmpty(name, weights);
  readVector(name, weights, undefined, NON_NEGATIVE);
  const total = sum(weights);
  if (Math.abs(total - 1) > ROUNDING)
    throw new RangeError(`${name} must sum to 1, but sum to ${total}. Divide them by their sum.`);
}

function checkCovariance(name: string, covariance: Mixture["covariances"][number], dimension: number): void {
  checkArray(name, covariance, dimension);
  for (let i = 0; i < dimension; i++) {
    const row = covariance[i];
    readVector(`${name}[${i}]`, row, dimension);
    if (row[i] < 0)
      throw new RangeError(`${name}[${i}][${i}] is a variance and cannot be negative: ${row[i]}.`);
    for (let j = 0; j < i; j++) {
      const largest = Math.sqrt(row[i]) * Math.sqrt(covariance[j][j]);
      if (Math.abs(row[j] - covariance[j][i]) > ROUNDING * largest)
        throw new RangeError(
          `${name} must be symmetric, but has ${row[j]} at [${i}][${j}] and ${covariance[j][i]} at [${j}][${i}].`,
        );
      if (Math.abs(row[j]) > (1 + ROUNDING) * largest)
        throw new RangeError(
          `${name} must be positive semidefinite, but [${i}][${j}] is a correlation of ${row[j] / largest}.`,
        );
    }
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function readScalar(name: string, scalar: ScalarMixture): Mixture {
  checkWeights(`${name}.weights`, scalar.weights);
  readVector(`${name}.means`, scalar.means, scalar.weights.length);
  readVector(`${name}.stdDevs`, scalar.stdDevs, scalar.weights.length, NON_NEGATIVE);
  return {
    weights: scalar.weights,
    means: scalar.means.map((mean) => [mean]),
    covariances: scalar.stdDevs.map((stdDev) => [[stdDev * stdDev]]),
  };
}

/** A valid mixture in the general form, from one in any form. */
export function readMixture(name: string, given: MixtureLike): Mixture {
  const mixture = toEitherForm(name, given);
  if ("stdDevs" in mixture) return readScalar(name, mixture);
  const { weights, means, covariances } = mixture;
  checkWeights(`${name}.weights`, weights);
  checkArray(`${name}.means`, means, weights.length);
  checkNotEmpty(`${name}.means[0]`, means[0]);
  checkArray(`${name}.covariances`, covariances, weights.length);
  const dimension = means[0].length;
  for (let k = 0; k < weights.length; k++) {
    readVector(`${name}.means[${k}]`, means[k], dimension);
    checkCovariance(`${name}.covariances[${k}]`, covariances[k], dimension);
  }
  return mixture;
}

/** A copy of the weights that sums to 1. */
export function normalize(weights: readonly number[]): number[] {
  const total = sum(weights);
  return Array.from(weights, (weight) => weight / total);
}

/**
 * A scalar mixture in the general form.
 *
 * @example
 * fromScalar({ weights: [1], means: [3], stdDevs: [2] }).covariances; // [[[4]]]
 */
export function fromScalar(scalar: MixtureLike): Mixture {
  const mixture = readScalar("scalar", toScalarForm("scalar", scalar));
  return { ...mixture, weights: normalize(mixture.weights) };
}
