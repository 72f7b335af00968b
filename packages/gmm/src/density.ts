import { toSamples, type MixtureLike, type SamplesLike, type VectorLike } from "@drefc/arguments";
import { checkNotEmpty, readVector } from "./arguments.js";
import { halfLogDeterminant } from "./cholesky.js";
import { componentsOf, factorComponents, logPeak, whiten } from "./component.js";
import { readMixture } from "./mixture.js";
import { softmax } from "./softmax.js";

type Evaluator = (name: string, point: VectorLike) => { logDensity: number; shares: number[] };

function prepareEvaluator(mixture: MixtureLike): Evaluator {
  const components = factorComponents(componentsOf(readMixture("mixture", mixture)));
  const dimension = components[0].mean.length;
  const peaks = components.map(
    ({ weight, lower }) => logPeak(weight, dimension) - halfLogDeterminant(lower, dimension),
  );
  const whitened = new Float64Array(dimension);
  return (name, point) => {
    const values = readVector(name, point, dimension);
    const shares = components.map((component, k) => peaks[k] - 0.5 * whiten(component, values, whitened));
    return { logDensity: softmax(name, shares), shares };
  };
}

function evaluateAll(mixture: MixtureLike, points: SamplesLike): ReturnType<Evaluator>[] {
  const evaluate = prepareEvaluator(mixture);
  const rows = toSamples(points);
  checkNotEmpty("points", rows);
  return Array.from(rows, (point, i) => evaluate(`points[${i}]`, point));
}

/**
 * The natural logarithm of the density at one point. It stays finite far out in the tails.
 *
 * @example
 * logDensity({ weights: [1], means: [[0]], covariances: [[[1]]] }, [0]); // −½ log 2π
 */
export function logDensity(mixture: MixtureLike, point: VectorLike): number {
  return prepareEvaluator(mixture)("point", point).logDensity;
}

/** `logDensity` at each of n × d points, factorising only once. On held-out points, their mean scores a fit. */
export function logDensities(mixture: MixtureLike, points: SamplesLike): number[] {
  return evaluateAll(mixture, points).map((result) => result.logDensity);
}

/** For each of n × d points, the probability that it came from each component: n × K. */
export function responsibilities(mixture: MixtureLike, points: SamplesLike): number[][] {
  return evaluateAll(mixture, points).map((result) => result.shares);
}
