import { solveCholesky } from "../algebra/cholesky.js";
import { addScaledRows, dot, gram, multiply, pickColumns, zeros, type Rows } from "../algebra/rows.js";
import { effectiveCount } from "../samples.js";
import { factorLightly } from "./light-ridge.js";
import type { Problem } from "./problem.js";

/**
 * Continues each trajectory that ends before the horizon, in place, by the increments that a regression on
 * the longer ones predicts for it. All steps then share one Gram matrix, on which the fit's speed rests.
 * The step weights already discount each step by the share of it that is filled in.
 */
export function completeTails({ samples, horizon, stateCount, features, moveSizes, targets }: Problem): void {
  const lengths = samples.map(({ steps }) => Math.min(steps, horizon));
  const ends = [...new Set(lengths)].sort((a, b) => b - a);
  const regressors = [...features, ...moveSizes];
  const columnsWhere = (test: (length: number) => boolean): number[] =>
    lengths.flatMap((length, column) => (test(length) ? [column] : []));

  const products = zeros(regressors.length, regressors.length);
  const increments: Rows = [];
  for (const [k, end] of ends.slice(0, -1).entries()) {
    addScaledRows(
      products,
      1,
      gram(
        pickColumns(
          regressors,
          columnsWhere((length) => length === end),
        ),
      ),
    );
    const lower = factorLightly(products, effectiveCount(samples.filter((_, s) => lengths[s] >= end)));
    for (let row = (ends[k + 1] + 1) * stateCount; row < (end + 1) * stateCount; row++) {
      const seen = targets[row].map((value, s) =>
        lengths[s] >= end ? value - targets[row - stateCount][s] : 0,
      );
      const crossProducts = Float64Array.from(regressors, (regressor) => dot(regressor, seen));
      increments[row] = solveCholesky(lower, crossProducts);
    }
  }
  for (let row = (ends[ends.length - 1] + 1) * stateCount; row < targets.length; row++) {
    const [predicted] = multiply([increments[row]], regressors);
    for (let s = 0; s < lengths.length; s++)
      if (lengths[s] < Math.floor(row / stateCount))
        targets[row][s] = targets[row - stateCount][s] + predicted[s];
  }
}
