import { halfLogDeterminant, invertLower } from "./cholesky.js";
import type { Columns } from "./columns.js";
import type { FactoredComponent } from "./component.js";
import { diagonalDistances, fullDistances } from "./mahalanobis.js";

const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** A term this far below the largest, in logarithms, is lost in the rounding of their sum. */
const NEGLIGIBLE = -40;

/** Writes log(weight · density) of one component at every point into `terms`. */
export function logTerms(columns: Columns, component: FactoredComponent, terms: Float64Array): void {
  const { weight, mean, lower } = component;
  const dimension = columns.length;
  if (lower.every((entry, at) => entry === 0 || at % (dimension + 1) === 0)) {
    diagonalDistances(
      columns,
      mean,
      columns.map((_, j) => 1 / lower[j * dimension + j]),
      terms,
    );
  } else {
    fullDistances(columns, mean, invertLower(lower, dimension), terms);
  }
  const peak = Math.log(weight) - halfLogDeterminant(lower, dimension) - dimension * HALF_LOG_TWO_PI;
  for (let i = 0; i < terms.length; i++) terms[i] = peak - 0.5 * terms[i];
}

/**
 * The E-step. Writes each sample's weight times its responsibility into `masses`, one array for each
 * component, and gives Σᵢ weightᵢ log p(xᵢ).
 */
export function expectation(
  columns: Columns,
  weights: Float64Array,
  components: readonly FactoredComponent[],
  masses: readonly Float64Array[],
): number {
  const count = components.length;
  components.forEach((component, k) => logTerms(columns, component, masses[k]));
  let logLikelihood = 0;
  // Neighbours of equal weight share one logarithm, of the product of their sums.
  let product = 1;
  for (let i = 0; i < weights.length; i++) {
    let largest = -Infinity;
    for (let k = 0; k < count; k++) largest = Math.max(largest, masses[k][i]);
    let total = 0;
    for (let k = 0; k < count; k++) {
      const gap = masses[k][i] - largest;
      total += masses[k][i] = gap === 0 ? 1 : gap < NEGLIGIBLE ? 0 : Math.exp(gap);
    }
    const weight = weights[i];
    const scale = weight / total;
    for (let k = 0; k < count; k++) masses[k][i] *= scale;
    logLikelihood += weight * largest;
    product *= total;
    if (i + 1 === weights.length || weights[i + 1] !== weight || product > 1e200) {
      logLikelihood += weight * Math.log(product);
      product = 1;
    }
  }
  return logLikelihood;
}
