// Written here rather than taken from a matrix library: it runs on flat arrays for every component in
// every EM iteration, and it must accept singular covariances.

/**
 * Shares of each variance to add in turn until the factorisation succeeds. The last covers a singular
 * matrix that was stored in single precision; one that needs more is not a covariance.
 */
const JITTERS = [0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-5];

/** A pivot below this share of its variance is rounding error. */
const LEAST_PIVOT = 1e-13;

function tryFactor(
  matrix: Float64Array,
  size: number,
  added: (i: number) => number,
): Float64Array | undefined {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j] + (i === j ? added(i) : 0);
      for (let m = 0; m < j; m++) rest -= lower[i * size + m] * lower[j * size + m];
      if (j < i) lower[i * size + j] = rest / lower[j * size + j];
      else if (rest > LEAST_PIVOT * matrix[i * size + i]) lower[i * size + i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return lower;
}

/**
 * The lower triangular L with L Lᵀ = covariance, both flat and by rows. A singular covariance gets the least
 * jitter that makes it definite, relative to its own variances or, where those are 0, to `variances`.
 */
export function cholesky(name: string, covariance: Float64Array, variances: readonly number[]): Float64Array {
  const size = variances.length;
  for (const jitter of JITTERS) {
    const lower = tryFactor(covariance, size, (i) => jitter * (covariance[i * size + i] || variances[i]));
    if (lower) return lower;
  }
  throw new RangeError(`${name} must be positive semidefinite, but has a negative eigenvalue.`);
}

/** Whether a symmetric matrix is positive definite. */
export function isDefinite(matrix: Float64Array, size: number): boolean {
  return tryFactor(matrix, size, () => 0) !== undefined;
}

/** The inverse of a lower triangular matrix. */
export function invertLower(lower: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    inverse[i * size + i] = 1 / lower[i * size + i];
    for (let j = 0; j < i; j++) {
      let total = 0;
      for (let m = j; m < i; m++) total += lower[i * size + m] * inverse[m * size + j];
      inverse[i * size + j] = -total * inverse[i * size + i];
    }
  }
  return inverse;
}

/** ½ log det of the leading `count` × `count` block of L Lᵀ. */
export function halfLogDeterminant(lower: Float64Array, size: number, count: number = size): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.log(lower[i * size + i]);
  return total;
}
