import { largestOf } from "./constraints.js";

const ROUNDING = 64 * Number.EPSILON;

/**
 * The largest floor that counts as a 0 left over from the caller's arithmetic, as 0.1 + 0.2 − 0.3 is, when the row
 * cannot be met otherwise. `largest` is the size of the problem's other floors and bounds.
 *
 * It must be negligible beside 1, the row and those numbers. A row of zeros has no scale of its own, so there it
 * need only be negligible beside one of them.
 */
export function roundedZero(row: readonly number[], largest: number): number {
  const size = largestOf(row);
  if (size === 0) return ROUNDING * Math.min(Math.max(largest, 1), 1e5);
  return ROUNDING * Math.min(size, 1) * Math.min(largest, 1);
}
