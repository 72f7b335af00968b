import { zeros, type Rows } from "./rows.js";

// ml-matrix's Cholesky takes neither singular matrices nor advantage of a band, and fitting has both.

const LOST_PIVOT = 1e-13;

/** Where the nonzero entries of a row begin, or `limit` if that is sooner. */
export function firstNonzero(row: Float64Array, limit: number): number {
  let first = 0;
  while (first < limit && row[first] === 0) first++;
  return first;
}

/**
 * The lower factor of a positive semi-definite matrix, with `ridge` added to its diagonal from entry
 * `ridgeFrom` on. A variable that depends on earlier ones gets a zero column, and the solves give it 0.
 */
export function cholesky(matrix: Rows, ridge: number = 0, ridgeFrom: number = 0): Rows {
  const lower = zeros(matrix.length, matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    const [source, row] = [matrix[i], lower[i]];
    const first = firstNonzero(source, i);
    const diagonal = source[i] + (i >= ridgeFrom ? ridge : 0);
    let pivot = diagonal;
    for (let j = first; j < i; j++) {
      const other = lower[j];
      if (other[j] === 0) continue;
      let sum = source[j];
      for (let k = first; k < j; k++) sum -= row[k] * other[k];
      row[j] = sum / other[j];
      pivot -= row[j] * row[j];
    }
    row[i] = pivot > LOST_PIVOT * Math.abs(diagonal) ? Math.sqrt(pivot) : 0;
  }
  return lower;
}

/** The x with L x = right. */
export function solveLower(lower: Rows, right: Float64Array): Float64Array {
  const x = right.slice();
  for (let i = 0; i < lower.length; i++) {
    const row = lower[i];
    let sum = x[i];
    for (let k = 0; k < i; k++) sum -= row[k] * x[k];
    x[i] = row[i] === 0 ? 0 : sum / row[i];
  }
  return x;
}

/** The x with Lᵀ x = right. */
export function solveUpper(lower: Rows, right: Float64Array): Float64Array {
  const x = right.slice();
  for (let i = lower.length - 1; i >= 0; i--) {
    const row = lower[i];
    const value = (x[i] = row[i] === 0 ? 0 : x[i] / row[i]);
    for (let k = 0; k < i; k++) x[k] -= row[k] * value;
  }
  return x;
}

/** The x with L Lᵀ x = right. */
export function solveCholesky(lower: Rows, right: Float64Array): Float64Array {
  return solveUpper(lower, solveLower(lower, right));
}
