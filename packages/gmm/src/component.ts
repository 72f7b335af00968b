import { cholesky } from "./cholesky.js";
import { normalize, type Mixture } from "./mixture.js";

/** One Gaussian of a mixture, in the flat form that the inner loops use. */
export interface Component {
  readonly weight: number;
  readonly mean: Float64Array;
  /** d × d, by rows. */
  readonly covariance: Float64Array;
}

/** A component with the Cholesky factor of its covariance. */
export interface FactoredComponent extends Component {
  readonly lower: Float64Array;
}

/** The components of a valid mixture over the listed coordinates, by default all. */
export function componentsOf(
  mixture: Mixture,
  order: readonly number[] = [...mixture.means[0].keys()],
): Component[] {
  return normalize(mixture.weights).map((weight, k) => {
    const rows = mixture.covariances[k];
    return {
      weight,
      mean: Float64Array.from(order, (i) => mixture.means[k][i]),
      covariance: Float64Array.from(order.flatMap((i) => order.map((j) => (rows[i][j] + rows[j][i]) / 2))),
    };
  });
}

/** The components of the argument `mixture`, each with its factor. */
export function factorComponents(components: readonly Component[]): FactoredComponent[] {
  const dimension = components[0].mean.length;
  const widest = Array.from(
    { length: dimension },
    (_, i) =>
      components.reduce((most, { covariance }) => Math.max(most, covariance[i * dimension + i]), 0) || 1,
  );
  return components.map((component, k) => ({
    ...component,
    lower: cholesky(`mixture.covariances[${k}]`, component.covariance, widest),
  }));
}

/** The average of the covariances, by weight. */
export function pooledCovariance(components: readonly Component[]): Float64Array {
  const pooled = new Float64Array(components[0].covariance.length);
  for (const { weight, covariance } of components) {
    for (let i = 0; i < pooled.length; i++) pooled[i] += weight * covariance[i];
  }
  return pooled;
}

/** Writes z = L⁻¹ (values − mean) for as many leading coordinates as `whitened` holds, and gives ‖z‖². */
export function whiten(
  { mean, lower }: FactoredComponent,
  values: readonly number[],
  whitened: Float64Array,
): number {
  let distanceSquared = 0;
  for (let i = 0; i < whitened.length; i++) {
    const row = i * mean.length;
    let rest = values[i] - mean[i];
    for (let j = 0; j < i; j++) rest -= lower[row + j] * whitened[j];
    whitened[i] = rest / lower[row + i];
    distanceSquared += whitened[i] * whitened[i];
  }
  return distanceSquared;
}

/** log(weight · density) at the mean, if the covariance's determinant were 1. */
export function logPeak(weight: number, dimension: number): number {
  return Math.log(weight) - 0.5 * dimension * Math.log(2 * Math.PI);
}
