import { cholesky, solveCholesky } from "../algebra/cholesky.js";
import { identity, type Rows } from "../algebra/rows.js";

/** Enough to settle features that depend on each other exactly, and too little to bias the rest. */
export const LEAST_RIDGE = 1e-11;

/**
 * Factorises a Gram matrix whose first regressor is the intercept, under the lightest ridge that spends at
 * most half the samples' degrees of freedom. A handful of samples may be spent whole.
 */
export function factorLightly(products: Rows, sampleCount: number): Rows {
  const budget = Math.max(sampleCount / 2, Math.min(sampleCount, 10), 1) + 0.01;
  for (let share = LEAST_RIDGE; ; share *= share < 1e-5 ? 100 : 4) {
    const ridge = share * products[0][0];
    const lower = cholesky(products, ridge, 1);
    if (products.length <= budget || degreesOfFreedom(lower, ridge) <= budget) return lower;
  }
}

function degreesOfFreedom(lower: Rows, ridge: number): number {
  const units = identity(lower.length);
  return units.reduce((sum, unit, k) => (k === 0 ? 1 : sum + 1 - ridge * solveCholesky(lower, unit)[k]), 0);
}
