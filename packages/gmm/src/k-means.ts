import type { Component } from "./component.js";
import { expectation } from "./expectation.js";
import { drawIndex } from "./random.js";
import type { TrainingSet } from "./training-set.js";

// Written here rather than taken from a clustering library: it must honour sample weights, and a round of
// Lloyd's method is just an E-step with components so narrow that each sample goes wholly to the nearest.

const VANISHING_VARIANCE = 1e-30;

/** Lloyd's method stops when no centre moves further than this, in standard deviations of the columns. */
const SETTLED = 0.01;

/** k-means++ seeding (Arthur and Vassilvitskii, 2007). It stops early when every sample is a centre. */
function seedCenters(set: TrainingSet, count: number, uniform: () => number): Float64Array[] {
  const { columns, weights } = set;
  const centers: Float64Array[] = [];
  const odds = weights.slice();
  for (let total = set.effectiveSize; centers.length < count && total > 0;) {
    const index = drawIndex(odds, total, uniform);
    const center = Float64Array.from(columns, (column) => column[index]);
    total = 0;
    for (let i = 0; i < odds.length; i++) {
      let squared = 0;
      for (let j = 0; j < center.length; j++) squared += (columns[j][i] - center[j]) ** 2;
      total += odds[i] = Math.min(centers.length === 0 ? Infinity : odds[i], weights[i] * squared);
    }
    centers.push(center);
  }
  return centers;
}

/** At most `count` centres, by k-means++ and up to `rounds` of Lloyd's method, as components without width. */
export function kMeans(set: TrainingSet, count: number, rounds: number, uniform: () => number): Component[] {
  const dimension = set.columns.length;
  const covariance = new Float64Array(dimension * dimension);
  for (let j = 0; j < dimension; j++) covariance[j * dimension + j] = VANISHING_VARIANCE;
  const at = (mean: Float64Array): Component => ({ weight: 1 / count, mean, covariance });
  let centers = seedCenters(set, count, uniform).map(at);
  for (let round = 0, moving = true; moving && round < rounds; round++) {
    const { clusters } = expectation(set, centers, false);
    moving = clusters.some(({ mean }, k) =>
      mean.some((value, j) => Math.abs(value - centers[k].mean[j]) > SETTLED),
    );
    centers = clusters.filter(({ weight }) => weight > 0).map(({ mean }) => at(mean));
  }
  return centers;
}
