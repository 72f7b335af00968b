import { diagonalMatrix } from "./positive-definite.js";

/** A row of coefficients for each constraint. */
export type Rows = readonly (readonly number[])[];

/** min ½xᵀ·hessian·x + linear·x subject to rows·x ≥ floors. A floor of -Infinity switches its row off. */
export interface StandardForm {
  readonly hessian: Rows;
  readonly linear: readonly number[];
  /** From {@link withBoundRows}. */
  readonly rows: Rows;
  readonly floors: readonly number[];
}

/** A point, the constraints that it is held to, and a multiplier for each of those. */
export interface Proposal {
  readonly x: number[];
  readonly working: readonly number[];
  readonly multipliers: readonly number[];
}

/** The caller's rows, then one for each lower bound, then one for each upper bound. */
export function withBoundRows(rows: Rows, size: number): Rows {
  const identity = diagonalMatrix(new Array<number>(size).fill(1));
  return [...rows, ...identity, ...identity.map((row) => row.map((value) => -value))];
}

/** The size of a constraint's own terms at x, which is the scale of its rounding in any units. */
export function termsOf(row: readonly number[], floor: number, x: readonly number[]): number {
  let sum = Math.abs(floor);
  for (let column = 0; column < row.length; column++) sum += Math.abs(row[column] * x[column]);
  return sum;
}

/** The largest absolute value. */
export function largestOf(values: readonly number[]): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

/** How far from 0 refinement can leave a value that should be 0, beside these values. */
export function residueOf(values: readonly number[]): number {
  return Math.min(1e-20 * largestOf(values), 1e-18);
}
