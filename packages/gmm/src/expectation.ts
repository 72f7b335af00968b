import { halfLogDeterminant, invertLower } from "./cholesky.js";
import { factorComponents, logPeak, type Component } from "./component.js";
import { BLOCK } from "./kernels/kernels.js";
import type { TrainingSet } from "./training-set.js";
import { reserveWorkspace, type ComponentSlots, type Workspace } from "./workspace.js";

/** The samples as one component sees them, each counted by its weight times its responsibility. */
export interface Cluster extends Component {
  /** The effective number of samples in it; with equal weights or counts, the sum of its responsibilities. */
  readonly support: number;
}

/** The result of the E-step. */
export interface Expectation {
  readonly meanLogLikelihood: number;
  /** One for each component. Without weight, its other numbers are NaN. */
  readonly clusters: readonly Cluster[];
}

function writeComponents(space: Workspace, components: readonly Component[], correlated: boolean): void {
  const { heap, padded, peaks, slots } = space;
  const dimension = components[0].mean.length;
  components.forEach(({ mean }, k) => heap.set(mean, slots[k].mean));
  if (correlated) {
    factorComponents(components).forEach(({ weight, lower }, k) => {
      const inverse = invertLower(lower, dimension);
      for (let i = 0; i < dimension; i++) {
        for (let j = 0; j <= i; j++) heap[slots[k].whitener + i * padded + j] = inverse[i * dimension + j];
      }
      heap[peaks + k] = logPeak(weight, dimension) - halfLogDeterminant(lower, dimension);
    });
  } else {
    components.forEach(({ weight, covariance }, k) => {
      heap[peaks + k] = logPeak(weight, dimension);
      for (let j = 0; j < dimension; j++) {
        heap[slots[k].whitener + j] = 1 / Math.sqrt(covariance[j * dimension + j]);
        heap[peaks + k] += Math.log(heap[slots[k].whitener + j]);
      }
    });
  }
}

/** Copies a block of values into a row of the heap. Past the last sample, the row is 0. */
function writeRow(heap: Float64Array, row: number, values: Float64Array, start: number): void {
  const count = Math.min(BLOCK, values.length - start);
  for (let i = 0; i < count; i++) heap[row + i] = values[start + i];
  for (let i = count; i < BLOCK; i++) heap[row + i] = 0;
}

/** Σ weight · log density over the block. Neighbours of equal weight share one logarithm, of a product. */
function blockLogLikelihood({ heap, weights, largest, totals }: Workspace): number {
  let sum = 0;
  let product = 1;
  for (let i = 0; i < BLOCK; i++) {
    const weight = heap[weights + i];
    sum += weight * heap[largest + i];
    product *= heap[totals + i];
    if (i === BLOCK - 1 || heap[weights + i + 1] !== weight) {
      sum += weight * Math.log(product);
      product = 1;
    }
  }
  return sum;
}

/** Adds the block in the heap to every component's sums. */
function addBlock(space: Workspace, dimension: number, correlated: boolean): void {
  const { kernels, padded, points, deviations, weighted, masses, slots } = space;
  for (let k = 0; k < slots.length; k++) {
    kernels.subtract(dimension, points, slots[k].mean, deviations);
    if (correlated) kernels.triangularNorms(padded, deviations, slots[k].whitener, masses + k * BLOCK);
    else kernels.diagonalNorms(dimension, deviations, slots[k].whitener, masses + k * BLOCK);
  }
  kernels.apportion(slots.length, masses, space.peaks, space.weights, space.largest, space.totals);
  for (let k = 0; k < slots.length; k++) {
    const { origin, sums, squares, products } = slots[k];
    kernels.weigh(2, space.ones, masses + k * BLOCK, weighted, sums + dimension, squares + dimension);
    kernels.subtract(dimension, points, origin, deviations);
    kernels.weigh(dimension, deviations, masses + k * BLOCK, weighted, sums, squares);
    if (correlated) kernels.addProducts(padded, weighted, deviations, products);
  }
}

function readCluster(
  { heap, padded }: Workspace,
  slots: ComponentSlots,
  set: TrainingSet,
  correlated: boolean,
): Cluster {
  const { origin, sums, squares, products } = slots;
  const dimension = set.columns.length;
  const total = heap[sums + dimension];
  const mean = new Float64Array(dimension);
  const covariance = new Float64Array(dimension * dimension);
  for (let i = 0; i < dimension; i++) {
    const shift = heap[sums + i] / total;
    mean[i] = heap[origin + i] + shift;
    covariance[i * dimension + i] = Math.max(0, heap[squares + i] / total - shift * shift);
    for (let j = 0; correlated && j < i; j++) {
      const entry = (heap[products + i * padded + j] - shift * heap[sums + j]) / total;
      covariance[i * dimension + j] = covariance[j * dimension + i] = entry;
    }
  }
  const support = set.counted ? total : total * (total / heap[sums + dimension + 1]);
  return { weight: total / set.effectiveSize, mean, covariance, support };
}

/**
 * The E-step, in one pass over the samples that also sums their moments.
 *
 * @param correlated False to ignore every covariance off the diagonal, both given and found.
 * @param around The moments are summed about these means, and are accurate if the clusters lie near them.
 */
export function expectation(
  set: TrainingSet,
  components: readonly Component[],
  correlated: boolean,
  around: readonly Component[] = components,
): Expectation {
  const { columns, weights } = set;
  const space = reserveWorkspace(components.length, columns.length, correlated);
  const { heap, slots } = space;
  writeComponents(space, components, correlated);
  around.forEach(({ mean }, k) => heap.set(mean, slots[k].origin));
  heap.fill(1, space.ones, space.ones + BLOCK);
  let logLikelihood = 0;
  for (let start = 0; start < weights.length; start += BLOCK) {
    writeRow(heap, space.weights, weights, start);
    for (let j = 0; j < columns.length; j++) writeRow(heap, space.points + j * BLOCK, columns[j], start);
    addBlock(space, columns.length, correlated);
    logLikelihood += blockLogLikelihood(space);
  }
  return {
    meanLogLikelihood: logLikelihood / set.effectiveSize,
    clusters: slots.map((own) => readCluster(space, own, set, correlated)),
  };
}
