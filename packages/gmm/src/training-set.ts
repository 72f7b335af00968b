import type { SamplesLike, VectorLike } from "@drefc/arguments";
import { integerFrom, NON_NEGATIVE, readVector } from "./arguments.js";
import { toColumns, type Columns } from "./columns.js";
import { componentsOf, type Component } from "./component.js";
import { normalize, type Mixture } from "./mixture.js";

/** Samples with each column centred and scaled, so that no step of a fit depends on units. */
export interface TrainingSet {
  readonly columns: Columns;
  /** Positive, and scaled to sum to the effective number of samples. */
  readonly weights: Float64Array;
  /** The effective number of samples: the sum of counts, or (Σw)² / Σw² for other weights. */
  readonly effectiveSize: number;
  /** Whether each weight is a number of samples. */
  readonly counted: boolean;
  /** A sample is centers[j] + scales[j] · columns[j][i]. */
  readonly centers: readonly number[];
  readonly scales: readonly number[];
}

/** Beyond these spreads, a variance and its regularisation overflow or underflow. */
const [LEAST_SCALE, MOST_SCALE] = [1e-140, 1e140];

/** How much each sample counts. */
interface Weighting {
  readonly sampleWeights?: VectorLike;
  readonly counts?: VectorLike;
}

const COUNT = integerFrom(0, Number.MAX_SAFE_INTEGER);

function readWeights({ sampleWeights, counts }: Weighting, size: number): Float64Array {
  const given = counts === undefined ? sampleWeights : counts;
  if (given === undefined) return new Float64Array(size).fill(1);
  if (counts !== undefined && sampleWeights !== undefined)
    throw new RangeError("options has both counts and sampleWeights. Give one of them.");
  const name = counts ? "options.counts" : "options.sampleWeights";
  const weights = readVector(name, given, size, counts ? COUNT : NON_NEGATIVE);
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  if (largest === 0) throw new RangeError(`${name} are all 0. Make at least one positive.`);
  return Float64Array.from(weights, (weight) => (counts ? weight : weight / largest));
}

/** Centres a column in place. Going by way of its first value leaves a constant column exactly 0. */
function center(column: Float64Array, weights: Float64Array, total: number): number {
  const first = column[0];
  let offset = 0;
  for (let i = 0; i < column.length; i++) offset += weights[i] * (column[i] - first);
  const mean = first + offset / total;
  for (let i = 0; i < column.length; i++) column[i] -= mean;
  return mean;
}

function spread(centered: Float64Array, weights: Float64Array, total: number): number {
  let squares = 0;
  for (let i = 0; i < centered.length; i++) squares += weights[i] * centered[i] * centered[i];
  if (squares === 0 && centered.some((value) => value !== 0)) return Number.MIN_VALUE;
  return Math.sqrt(squares / total);
}

/** Validates and standardises the samples. With `commonScale`, all columns are scaled alike. */
export function toTrainingSet(samples: SamplesLike, weighting: Weighting, commonScale: boolean): TrainingSet {
  let columns = toColumns("samples", samples);
  const given = readWeights(weighting, columns[0].length);
  const counted = weighting.counts !== undefined;
  if (given.includes(0)) columns = columns.map((column) => column.filter((_, i) => given[i] > 0));
  const weights = given.includes(0) ? given.filter((weight) => weight > 0) : given;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < weights.length; i++) {
    total += weights[i];
    squares += weights[i] * weights[i];
  }
  const factor = counted ? 1 : total / squares;
  const effectiveSize = total * factor;
  for (let i = 0; i < weights.length; i++) weights[i] *= factor;

  const centers = columns.map((column) => center(column, weights, effectiveSize));
  const spreads = columns.map((column) => spread(column, weights, effectiveSize));
  // A constant column has no spread to measure its unit by, so its value stands in.
  const scales = commonScale
    ? spreads.map(() => Math.hypot(...spreads) / Math.sqrt(spreads.length) || Math.hypot(...centers) || 1)
    : spreads.map((value, j) => (value === 0 ? Math.abs(centers[j]) || 1 : value));
  columns.forEach((column, j) => {
    const scale = scales[j];
    if (!(scale >= LEAST_SCALE && scale <= MOST_SCALE && Number.isFinite(spreads[j])))
      throw new RangeError(
        `Column ${j} of samples spreads by less than ${LEAST_SCALE} or more than ${MOST_SCALE}. Change its unit.`,
      );
    for (let i = 0; i < column.length; i++) column[i] /= scale;
  });
  return { columns, weights, effectiveSize, counted, centers, scales };
}

/** A mixture in the samples' units as components in the set's. */
export function toStandardUnits(mixture: Mixture, { centers, scales }: TrainingSet): Component[] {
  const dimension = scales.length;
  return componentsOf(mixture).map(({ weight, mean, covariance }) => ({
    weight,
    mean: mean.map((value, j) => (value - centers[j]) / scales[j]),
    covariance: covariance.map(
      (value, at) => value / (scales[Math.floor(at / dimension)] * scales[at % dimension]),
    ),
  }));
}

/** Components in the set's units as a mixture in the samples'. */
export function toSampleUnits(components: readonly Component[], { centers, scales }: TrainingSet): Mixture {
  return {
    weights: normalize(components.map(({ weight }) => weight)),
    means: components.map(({ mean }) => scales.map((scale, j) => centers[j] + scale * mean[j])),
    covariances: components.map(({ covariance }) =>
      scales.map((across, i) => scales.map((down, j) => covariance[i * scales.length + j] * (across * down))),
    ),
  };
}
