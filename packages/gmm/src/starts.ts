import type { Component } from "./component.js";
import { expectation } from "./expectation.js";
import { drawIndex } from "./random.js";
import type { TrainingSet } from "./training-set.js";

// k-means is written here, not taken from a library: it must honour sample weights, and a round of Lloyd's
// method is just an E-step with components so narrow that each sample goes wholly to the nearest.

const VANISHING_VARIANCE = 1e-30;

/** Lloyd's method stops when no centre moves further than this, in standard deviations of the columns. */
const SETTLED = 0.01;

const LLOYD_ROUNDS = 20;

function drawSample(
  { columns }: TrainingSet,
  odds: Float64Array,
  total: number,
  uniform: () => number,
): Float64Array {
  const index = drawIndex(odds, total, uniform);
  return Float64Array.from(columns, (column) => column[index]);
}

/** k-means++ seeding (Arthur and Vassilvitskii, 2007). It stops early when every sample is a centre. */
function seedCenters(set: TrainingSet, count: number, uniform: () => number): Float64Array[] {
  const { columns, weights } = set;
  const centers: Float64Array[] = [];
  const odds = weights.slice();
  for (let total = set.effectiveSize; centers.length < count && total > 0;) {
    const center = drawSample(set, odds, total, uniform);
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

function spheres(centers: readonly Float64Array[], variance: () => number): Component[] {
  return centers.map((mean) => {
    const covariance = new Float64Array(mean.length * mean.length);
    const own = variance();
    for (let at = 0; at < covariance.length; at += mean.length + 1) covariance[at] = own;
    return { weight: 1 / centers.length, mean, covariance };
  });
}

const points = (centers: readonly Float64Array[]): Component[] => spheres(centers, () => VANISHING_VARIANCE);

function lloyd(set: TrainingSet, seeds: readonly Float64Array[]): readonly Float64Array[] {
  let centers = seeds;
  for (let round = 0, moving = true; moving && round < LLOYD_ROUNDS; round++) {
    const { clusters } = expectation(set, points(centers), false);
    moving = clusters.some(({ mean }, k) =>
      mean.some((value, j) => Math.abs(value - centers[k][j]) > SETTLED),
    );
    centers = clusters.filter(({ weight }) => weight > 0).map(({ mean }) => mean);
  }
  return centers;
}

/**
 * At most `count` components whose responsibilities start a run of EM.
 *
 * k-means alone leads most seeds to the same clusters, and never puts a narrow component inside a wide one.
 * So the restarts take four kinds of start in turn.
 */
export function drawStart(
  set: TrainingSet,
  count: number,
  restart: number,
  uniform: () => number,
): Component[] {
  const seeds = seedCenters(set, count, uniform);
  const anyVariance = (): number => 0.01 ** uniform();
  switch (restart % 4) {
    case 0:
      return points(lloyd(set, seeds));
    case 1:
      return spheres(seeds, anyVariance);
    case 2:
      return points(seeds);
    default:
      return spheres(
        seeds.map(() => drawSample(set, set.weights, set.effectiveSize, uniform)),
        anyVariance,
      );
  }
}
