import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { RootedGaussian } from "./gaussian.js";

function rootMatrix({ mean, root }: RootedGaussian, width: number): Matrix {
  const matrix = Matrix.zeros(mean.length, width);
  root.forEach((column, j) => matrix.setColumn(j, column));
  return matrix;
}

/**
 * Roots F and G of the two covariances, of equal width, that are as close as any can be. For a standard
 * normal z, (mean + F z, mean + G z) is then the optimal coupling. This is the orthogonal Procrustes problem.
 */
export function alignRoots(a: RootedGaussian, b: RootedGaussian): [Matrix, Matrix] {
  const width = Math.max(a.root.length, b.root.length, 1);
  const [first, second] = [rootMatrix(a, width), rootMatrix(b, width)];
  if (a.trace === 0 || b.trace === 0) return [first, second];
  // The decomposition has no iteration limit, so it gets only finite entries of at most 1.
  const cross = second.transpose().div(Math.sqrt(b.trace)).mmul(first).div(Math.sqrt(a.trace));
  const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(cross);
  return [first, second.mmul(leftSingularVectors).mmul(rightSingularVectors.transpose())];
}
