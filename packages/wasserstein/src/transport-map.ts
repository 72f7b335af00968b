import type { Given } from "@drefc/arguments";
import { Matrix, QrDecomposition } from "ml-matrix";
import { alignRoots } from "./alignment.js";
import { readGaussians, type Gaussian } from "./gaussian.js";

/** The map x ↦ matrix · x + offset. */
export interface AffineMap {
  /** d × d. */
  readonly matrix: readonly (readonly number[])[];
  /** d numbers. */
  readonly offset: readonly number[];
}

/**
 * The map that carries N(m, A) onto N(n, B) with the least mean squared movement:
 *
 *     x ↦ n + A^−½ (A^½ B A^½)^½ A^−½ (x − m)
 *
 * Either covariance may be singular, but no map can raise the rank: that is a RangeError. Directions in
 * which `from` does not vary are sent to 0.
 *
 * @example
 * gaussianTransportMap({ mean: [0], covariance: [[1]] }, { mean: [3], covariance: [[4]] }); // x ↦ 2x + 3
 */
export function gaussianTransportMap(from: Given<Gaussian>, to: Given<Gaussian>): AffineMap {
  const [source, target] = readGaussians(["from", "to"], from, to);
  if (target.root.length > source.root.length)
    throw new RangeError(
      `No affine map takes from.covariance, of rank ${source.root.length}, to to.covariance, of rank ${target.root.length}. Add a small variance to the diagonal of from.covariance.`,
    );
  const size = source.mean.length;
  const [sourceRoot, targetRoot] = alignRoots(source, target);
  const matrix =
    source.root.length === 0
      ? Matrix.zeros(size, size).to2DArray()
      : targetRoot.mmul(new QrDecomposition(sourceRoot).solve(Matrix.eye(size))).to2DArray();
  const offset = matrix.map((row, i) =>
    row.reduce((rest, entry, j) => rest - entry * source.mean[j], target.mean[i]),
  );
  return { matrix, offset };
}
