import { checkVector } from "./arguments.js";
import { toColumns } from "./columns.js";
import { componentsOf, factorComponents } from "./component.js";
import { logTerms } from "./expectation.js";
import { checkMixture, type Mixture } from "./mixture.js";
import { softmax } from "./softmax.js";

/** log(weight · density) for each point and component. */
function termsByPoint(mixture: Mixture, points: readonly (readonly number[])[]): number[][] {
  const columns = toColumns("points", points, checkMixture("mixture", mixture));
  const byComponent = factorComponents(componentsOf(mixture)).map((component) => {
    const terms = new Float64Array(points.length);
    logTerms(columns, component, terms);
    return terms;
  });
  return points.map((_, i) => byComponent.map((terms) => terms[i]));
}

/**
 * The natural logarithm of the density at one point. It stays finite far out in the tails.
 *
 * @example
 * logDensity({ weights: [1], means: [[0]], covariances: [[[1]]] }, [0]); // −½ log 2π
 */
export function logDensity(mixture: Mixture, point: readonly number[]): number {
  checkVector("point", point, checkMixture("mixture", mixture));
  return softmax("point", termsByPoint(mixture, [point])[0]);
}

/** `logDensity` at each of n × d points, factorising only once. On held-out points, their mean scores a fit. */
export function logDensities(mixture: Mixture, points: readonly (readonly number[])[]): number[] {
  return termsByPoint(mixture, points).map((terms, i) => softmax(`points[${i}]`, terms));
}

/** For each of n × d points, the probability that it came from each component: n × K. */
export function responsibilities(mixture: Mixture, points: readonly (readonly number[])[]): number[][] {
  const rows = termsByPoint(mixture, points);
  rows.forEach((terms, i) => softmax(`points[${i}]`, terms));
  return rows;
}
