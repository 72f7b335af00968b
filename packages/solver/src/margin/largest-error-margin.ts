import type { VectorLike } from "@drefc/arguments";
import { FINITE, readList } from "../checks.js";

/**
 * The margin of robust optimisation: the largest error seen, where an error is predicted minus actual.
 * A new error from the same source exceeds it with probability at most 1 / (n + 1).
 *
 * @example
 * largestErrorMargin([0.02, -0.3, 0.11]); // 0.11
 */
export function largestErrorMargin(errors: VectorLike): number {
  return readList("errors", errors, FINITE).reduce((a, b) => Math.max(a, b));
}
