import { addScaledRows, gram, pickColumns, toRows, type Rows } from "../algebra/rows.js";
import { effectiveCount } from "../samples.js";
import { factorLightly } from "./light-ridge.js";
import type { Problem } from "./problem.js";

/** Steps that the same samples reach, and the products of those samples' regressors. */
export interface Stretch {
  readonly firstStep: number;
  readonly lastStep: number;
  /** The samples' share of the whole weight. */
  readonly share: number;
  /** The Cholesky factor that whitens their features. */
  readonly featureFactor: Rows;
  /** A row for each move. */
  readonly moveFeatureProducts: Rows;
  readonly moveProducts: Rows;
}

/** The stretches from the horizon back to step 1. The last has all samples; with equal lengths it is the only one. */
export function* stretchesOf(problem: Problem): Generator<Stretch> {
  const { samples, horizon, features, moveSizes, inputCount } = problem;
  const lengths = samples.map(({ steps }) => Math.min(steps, horizon));
  const ends = [...new Set(lengths)].sort((a, b) => b - a);
  const regressors = [...features, ...moveSizes];
  let products: Rows | undefined;
  for (const [k, lastStep] of ends.entries()) {
    const columns = lengths.flatMap((length, column) => (length === lastStep ? [column] : []));
    const own = gram(ends.length === 1 ? regressors : pickColumns(regressors, columns));
    products = products ? addScaledRows(own, 1, products) : own;
    const sampleCount = effectiveCount(samples.filter((_, s) => lengths[s] >= lastStep));
    const moveRows = products.slice(features.length);
    yield {
      firstStep: (ends[k + 1] ?? 0) + 1,
      lastStep,
      share: products[0][0],
      featureFactor: factorLightly(products.slice(0, features.length), sampleCount - inputCount),
      moveFeatureProducts: moveRows.map((row) => row.subarray(0, features.length)),
      moveProducts: toRows(moveRows.map((row) => row.subarray(features.length))),
    };
  }
}
