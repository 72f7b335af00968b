import { addScaled, multiply, toRows, zeros, type Rows } from "./algebra/rows.js";
import { checkInteger } from "./checks.js";
import { checkFinite } from "./divergence.js";
import type { KoopmanModel } from "./model.js";

/** A model's responses over a horizon. Row (t − 1) · stateCount + j is state j at step t. */
export interface Responses {
  /** C Aᵗ. */
  readonly free: Rows;
  /** C Aᵗ⁻¹ B. */
  readonly impulse: Rows;
  /** The running sum of the impulse response. */
  readonly held: Rows;
}

/** The rows of C, C A, …, C A^steps, one block after another. */
export function observability(A: Rows, C: Rows, steps: number): Rows {
  const rows = zeros((steps + 1) * C.length, A.length);
  for (let row = 0; row < C.length; row++) rows[row].set(C[row]);
  for (let row = C.length; row < rows.length; row++)
    for (let k = 0; k < A.length; k++) addScaled(rows[row], rows[row - C.length][k], A[k]);
  return rows;
}

/** Running sums over blocks of `width` rows. */
export function accumulate(rows: Rows, width: number): Rows {
  const sums = toRows(rows);
  for (let row = width; row < sums.length; row++) addScaled(sums[row], 1, sums[row - width]);
  return sums;
}

/** The responses of a validated model, all finite. */
export function responsesOf({ A, B, C, stateCount }: KoopmanModel, horizon: number): Responses {
  checkInteger(horizon, "horizon", 1);
  const powers = observability(toRows(A), toRows(C), horizon);
  const free = powers.slice(stateCount);
  const impulse = multiply(powers.slice(0, -stateCount), toRows(B));
  const held = accumulate(impulse, stateCount);
  for (let row = 0; row < free.length; row++)
    for (const rows of [free, held]) checkFinite(rows[row], Infinity, 1 + Math.floor(row / stateCount));
  return { free, impulse, held };
}
