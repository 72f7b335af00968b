import { checkNotEmpty, checkVector } from "./arguments.js";
import { halfLogDeterminant } from "./cholesky.js";
import { componentsOf, factorComponents, logPeak, whiten } from "./component.js";
import { checkMixture, type Mixture } from "./mixture.js";
import { softmax } from "./softmax.js";

type Evaluator = (name: string, point: readonly number[]) => { logDensity: number; shares: number[] };

function prepareEvaluator(mixture: Mixture): Evaluator {
  const dimension = checkMixture("mixture", mixture);
  const components = factorComponents(componentsOf(mixture));
  const peaks = components.map(
    ({ weight, lower }) => logPeak(weight, dimension) - halfLogDeterminant(lower, dimension),
  );
  const whitened = new Float64Array(dimension);
  return (name, point) => {
    checkVector(name, point, dimension);
    const shares = components.map((component, k) => peaks[k] - 0.5 * whiten(component, point, whitened));
    return { logDensity: softmax(name, shares), shares };
  };
}

function evaluateAll(mixture: Mixture, points: readonly (readonly number[])[]): ReturnType<Evaluator>[] {
  const evaluate = prepareEvaluator(mixture);
  checkNotEmpty("points", points);
  return Array.from(points, (point, i) => evaluate(`points[${i}]`, point));
}

/**
 * The natural logarithm of the density at one point. It stays finite far out in the tails.
 *
 * @example
 * logDensity({ weights: [1], means: [[0]], covariances: [[[1]]] }, [0]); // −½ log 2π
 */
export function logDensity(mixture: Mixture, point: readonly number[]): number {
  return prepareEvaluator(mixture)("point", point).logDensity;
}

/** `logDensity` at each of n × d points, factorising only once. On held-out points, their mean scores a fit. */
export function logDensities(mixture: Mixture, points: readonly (readonly number[])[]): number[] {
  return evaluateAll(mixture, points).map((result) => result.logDensity);
}

/** For each of n × d points, the probability that it came from each component: n × K. */
export function responsibilities(mixture: Mixture, points: readonly (readonly number[])[]): number[][] {
  return evaluateAll(mixture, points).map((result) => result.shares);
}
