import { addScaled, dot, toRows, zeros, type Rows } from "./rows.js";

const DEPENDENT = 1e-13;

/**
 * Splits rows = lower · basis by Gram–Schmidt, repeated where cancellation calls for it.
 * A row that depends on earlier ones gets a zero basis row and a zero on the diagonal.
 */
export function orthonormalize(rows: Rows): { lower: Rows; basis: Rows } {
  const basis = toRows(rows);
  const lower = zeros(rows.length, rows.length);
  for (const [i, row] of basis.entries()) {
    const original = Math.sqrt(dot(row, row));
    let norm = original;
    for (let pass = 0; pass < 2 && (pass === 0 || norm < original / 2); pass++) {
      for (let j = 0; j < i; j++) {
        const overlap = dot(row, basis[j]);
        lower[i][j] += overlap;
        addScaled(row, -overlap, basis[j]);
      }
      norm = Math.sqrt(dot(row, row));
    }
    lower[i][i] = norm > DEPENDENT * original ? norm : 0;
    const factor = lower[i][i] === 0 ? 0 : 1 / norm;
    for (let k = 0; k < row.length; k++) row[k] *= factor;
  }
  return { lower, basis };
}

/** An orthonormal basis of the rows' span, without the zero rows. */
export function rowSpace(rows: Rows): Rows {
  const { lower, basis } = orthonormalize(rows);
  return basis.filter((_, i) => lower[i][i] > 0);
}
