import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { cholesky, invertLower, isDefinite } from "./cholesky.js";
import type { Component } from "./component.js";
import type { CovarianceType } from "./covariance-type.js";

/**
 * On rounded data a component can shrink onto one value, however many samples it has. From a deviation of this
 * many steps, its densities at the grid's points sum to within 0.2 % of a probability, so it gains little by that.
 */
const LEAST_WIDTH = 0.6;

/** The larger of two covariances along each axis that makes both diagonal. Under a floor, it is the likeliest. */
function larger(covariance: Float64Array, floor: Float64Array, size: number): Float64Array {
  if (
    isDefinite(
      covariance.map((value, at) => value - floor[at]),
      size,
    )
  )
    return covariance;
  const square = (flat: Float64Array): Matrix => Matrix.from1DArray(size, size, flat);
  const sum = covariance.map((value, at) => value + floor[at]);
  const lower = cholesky("A fitted covariance", sum, Array<number>(size).fill(1));
  const whitener = square(invertLower(lower, size));
  // Where their sum is the identity, the floor has a share s of each axis, and the covariance 1 − s.
  const { realEigenvalues: shares, eigenvectorMatrix } = new EigenvalueDecomposition(
    whitener.mmul(square(floor)).mmul(whitener.transpose()),
    { assumeSymmetric: true },
  );
  const axes = square(lower).mmul(eigenvectorMatrix).to2DArray();
  return covariance.map((value, at) => {
    const [across, down] = [axes[Math.floor(at / size)], axes[at % size]];
    return shares.reduce(
      (total, share, k) => total + Math.max(2 * share - 1, 0) * (across[k] * down[k]),
      value,
    );
  });
}

/**
 * The least covariance of a component, for columns rounded to `steps`. It never exceeds `whole`, that of all the
 * samples in the shape `type`, so one component still gives their moments, and columns may depend on each other.
 */
export function roundingFloor(
  steps: readonly number[],
  whole: Float64Array,
  type: CovarianceType,
): Float64Array {
  const size = steps.length;
  const variances = steps.map((step) => (LEAST_WIDTH * step) ** 2);
  const average = variances.reduce((total, variance) => total + variance) / size;
  const floor = new Float64Array(size * size);
  variances.forEach((variance, j) => (floor[j * size + j] = type === "spherical" ? average : variance));
  return larger(whole, floor, size).map((value, at) => floor[at] - (value - whole[at]));
}

/** The components with no covariance below the floor. */
export function aboveFloor(
  components: readonly Component[],
  floor: Float64Array | undefined,
): readonly Component[] {
  if (floor === undefined) return components;
  return components.map((component) => ({
    ...component,
    covariance: larger(component.covariance, floor, component.mean.length),
  }));
}
