import { requireList, requireNumbers } from "./refusal.js";

/**
 * A square root F of a d × d covariance, F Fᵀ = Σ, as its linearly independent columns: as many as the rank.
 */
export type Root = readonly (readonly number[])[];

/** For each dimension, the share of a variance that is lost in the rounding of a factorisation. */
const NOISE = 2 * Number.EPSILON;

/** The error in a correlation that is let through, so that single-precision input is accepted. */
const SLACK = 1e-5;

/** A flat, exactly symmetric copy of a validated covariance. */
function symmetricCopy(name: string, covariance: readonly (readonly number[])[], size: number): number[] {
  requireList(name, covariance, size);
  const flat = Array<number>(size * size).fill(0);
  for (let i = 0; i < size; i++) {
    requireNumbers(`${name}[${i}]`, covariance[i], size);
    if (covariance[i][i] < 0)
      throw new RangeError(`${name} has the negative variance ${covariance[i][i]} at [${i}][${i}].`);
    for (let j = 0; j <= i; j++) {
      const below = covariance[i][j];
      const above = covariance[j][i];
      if (Math.abs(below - above) > SLACK * Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]))
        throw new RangeError(
          `${name} is not symmetric: [${i}][${j}] is ${below}, but [${j}][${i}] is ${above}.`,
        );
      flat[i * size + j] = flat[j * size + i] = below / 2 + above / 2;
    }
  }
  return flat;
}

/**
 * Validates a covariance and takes its root by Cholesky's method with pivoting.
 *
 * A root from eigenvalues would turn a zero that is computed as 1e-16 into 1e-8. Pivoting finds the rank
 * instead, so singular covariances keep full accuracy. ml-matrix has no pivoted factorisation.
 */
export function covarianceRoot(name: string, covariance: readonly (readonly number[])[], size: number): Root {
  const rest = symmetricCopy(name, covariance, size);
  const columns: number[][] = [];
  while (columns.length < size) {
    let pivot = -1;
    let largestShare = NOISE * size;
    for (let i = 0; i < size; i++) {
      const share = rest[i * size + i] / covariance[i][i];
      if (share > largestShare) {
        largestShare = share;
        pivot = i;
      }
    }
    if (pivot < 0) break;
    const deviation = Math.sqrt(rest[pivot * size + pivot]);
    const column: number[] = [];
    for (let i = 0; i < size; i++) {
      // No entry can explain more variance than is left. The bound stops a tiny pivot from magnifying noise.
      const bound = Math.sqrt(Math.max(rest[i * size + i], 0) + NOISE * covariance[i][i]);
      column.push(Math.max(-bound, Math.min(bound, rest[pivot * size + i] / deviation)));
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) rest[i * size + j] -= column[i] * column[j];
    }
    columns.push(column);
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(rest[i * size + j]) > SLACK * Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]))
        throw new RangeError(`${name} is not positive semidefinite: it has a negative eigenvalue.`);
    }
  }
  return columns;
}
