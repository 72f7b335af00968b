import type { MixtureLike, VectorLike } from "@drefc/arguments";
import { readIndices, readVector } from "./arguments.js";
import { halfLogDeterminant } from "./cholesky.js";
import { componentsOf, factorComponents, whiten, type FactoredComponent } from "./component.js";
import { readMixture, type Mixture, type ScalarMixture } from "./mixture.js";
import { softmax } from "./softmax.js";

/**
 * A mixture factorised for conditioning on the same coordinates many times. Each method takes their values,
 * in the order of `indices`. Covariances and standard deviations do not depend on the values, so all results
 * share one frozen copy of them.
 */
export interface Conditioner {
  /** The joint distribution of the targets. */
  condition(values: VectorLike): Mixture;
  /** The distribution of each target by itself. */
  marginals(values: VectorLike): ScalarMixture[];
  /** The expected value of each target: Gaussian mixture regression. */
  mean(values: VectorLike): number[];
}

// With the given coordinates first, the Cholesky factor is [[G, 0], [C, T]]. For z = G⁻¹(values − mean), the
// targets have the mean `mean + C z` and the covariance T Tᵀ. Unlike the usual difference of two matrices,
// that product stays positive semidefinite however nearly the given coordinates determine the targets.

function targetCovariance(
  { mean, covariance, lower }: FactoredComponent,
  given: number,
): readonly (readonly number[])[] {
  const size = mean.length;
  const targets = Array.from({ length: size - given }, (_, i) => given + i);
  const entry = (i: number, j: number): number => {
    if (covariance[i * size + i] === 0 || covariance[j * size + j] === 0) return 0;
    let total = 0;
    for (let m = given; m <= Math.min(i, j); m++) total += lower[i * size + m] * lower[j * size + m];
    return total;
  };
  return Object.freeze(targets.map((i) => Object.freeze(targets.map((j) => entry(i, j)))));
}

function targetMean({ mean, lower }: FactoredComponent, whitened: Float64Array): number[] {
  const result: number[] = [];
  for (let i = whitened.length; i < mean.length; i++) {
    let shift = 0;
    for (let j = 0; j < whitened.length; j++) shift += lower[i * mean.length + j] * whitened[j];
    result.push(mean[i] + shift);
  }
  return result;
}

function chooseTargets(
  dimension: number,
  indices: readonly number[],
  targets?: VectorLike,
): readonly number[] {
  const others = [...Array(dimension).keys()].filter((i) => !indices.includes(i));
  const chosen = readIndices("targets", targets ?? others, dimension);
  const both = chosen.find((i) => indices.includes(i));
  if (both !== undefined)
    throw new RangeError(`Coordinate ${both} is in both indices and targets. Remove it from one.`);
  if (chosen.length === 0)
    throw new RangeError(
      `${targets ? "targets is empty" : "indices lists every coordinate"}. Leave at least one to predict.`,
    );
  return chosen;
}

/**
 * Factorises a mixture once, so that each conditioning takes only K · given · (given + targets) operations.
 *
 * @param indices The coordinates whose values will be given. It may be empty.
 * @param targets The coordinates to predict; by default all the others, in ascending order.
 * @example
 * const conditioner = prepareConditioner(mixture, [0, 1]);
 * const [third, fourth] = conditioner.marginals([0.2, -0.1]);
 */
export function prepareConditioner(
  mixture: MixtureLike,
  indices: VectorLike,
  targets?: VectorLike,
): Conditioner {
  const joint = readMixture("mixture", mixture);
  const dimension = joint.means[0].length;
  const known = readIndices("indices", indices, dimension);
  const order = [...known, ...chooseTargets(dimension, known, targets)];
  const given = known.length;
  const components = factorComponents(componentsOf(joint, order));
  const peaks = components.map(
    ({ weight, lower }) => Math.log(weight) - halfLogDeterminant(lower, order.length, given),
  );
  const covariances = Object.freeze(components.map((component) => targetCovariance(component, given)));
  const stdDevs = covariances[0].map((_, i) =>
    Object.freeze(covariances.map((rows) => Math.sqrt(rows[i][i]))),
  );
  const whitened = new Float64Array(given);

  function conditional(values: VectorLike): Mixture {
    const point = readVector("values", values, given);
    const weights: number[] = [];
    const means = components.map((component, k) => {
      weights.push(peaks[k] - 0.5 * whiten(component, point, whitened));
      return targetMean(component, whitened);
    });
    softmax("values", weights);
    return { weights, means, covariances };
  }

  return {
    condition: conditional,
    marginals(values) {
      const { weights, means } = conditional(values);
      return stdDevs.map((own, i) => ({ weights, means: means.map((mean) => mean[i]), stdDevs: own }));
    },
    mean(values) {
      const { weights, means } = conditional(values);
      return stdDevs.map((_, i) => weights.reduce((total, weight, k) => total + weight * means[k][i], 0));
    },
  };
}

/**
 * The distribution of the remaining coordinates, in ascending order, given `values` at `indices`.
 *
 * The weights are found in the log domain, so values far out in the tails still give a mixture.
 *
 * @example
 * const pair = { weights: [1], means: [[0, 0]], covariances: [[[1, 0.5], [0.5, 1]]] };
 * condition(pair, [0], [2]); // mean 1, variance 0.75
 */
export function condition(mixture: MixtureLike, indices: VectorLike, values: VectorLike): Mixture {
  return prepareConditioner(mixture, indices).condition(values);
}
