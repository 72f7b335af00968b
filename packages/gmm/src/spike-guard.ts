import { cholesky, halfLogDeterminant, invertLower } from "./cholesky.js";
import type { Component } from "./component.js";

// The likelihood of a mixture has no upper bound: a component can shrink onto a few samples. Such a spike overstates
// the certainty of the fit, and most often in the tails, where samples are few.

/** log det Σ + tr(Σ⁻¹ S): the lower, the better the covariance Σ explains samples whose own is S. */
function misfit(covariance: Float64Array, { mean, covariance: observed }: Component): number {
  const size = mean.length;
  const lower = cholesky("A fitted covariance", covariance, Array<number>(size).fill(1));
  const whitener = invertLower(lower, size);
  let trace = 0;
  for (let row = 0; row < size; row++) {
    for (let i = 0; i <= row; i++) {
      let inner = 0;
      for (let j = 0; j <= row; j++) inner += observed[i * size + j] * whitener[row * size + j];
      trace += whitener[row * size + i] * inner;
    }
  }
  return 2 * halfLogDeterminant(lower, size) + trace;
}

/**
 * The maximum-likelihood component `likeliest`, widened by `share` of the pooled covariance. If its
 * `previous` covariance explains the samples better, that one stays, so the likelihood still cannot fall.
 */
export function widen(
  likeliest: Component,
  share: number,
  pooled: Float64Array,
  previous?: Float64Array,
): Component {
  const widened = likeliest.covariance.map((value, at) => value + share * pooled[at]);
  const keep = previous !== undefined && misfit(previous, likeliest) < misfit(widened, likeliest);
  return { ...likeliest, covariance: keep ? previous : widened };
}
