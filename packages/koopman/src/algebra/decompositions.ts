import { EigenvalueDecomposition, SingularValueDecomposition } from "ml-matrix";
import { orthonormalize } from "./orthonormalize.js";
import { multiply, toMatrix, toRows, transpose, type Rows } from "./rows.js";

// The only file that calls ml-matrix. Its iterations never end on NaN or Infinity, so neither reaches them.

/** Values in falling order, each with its vector as a row. */
export interface Axes {
  readonly values: number[];
  readonly vectors: Rows;
}

function finiteMatrix(rows: Rows): number[][] {
  if (!rows.every((row) => row.every(Number.isFinite)))
    throw new RangeError("The data overflow double precision. Rescale them, or standardize the observable.");
  return toMatrix(rows);
}

/** The eigenvalues and eigenvectors of a symmetric matrix. */
export function symmetricEigen(matrix: Rows): Axes {
  if (matrix.length === 0) return { values: [], vectors: [] };
  const solved = new EigenvalueDecomposition(finiteMatrix(matrix), { assumeSymmetric: true });
  const vectors = transpose(toRows(solved.eigenvectorMatrix.to2DArray()));
  return { values: solved.realEigenvalues.toReversed(), vectors: vectors.reverse() };
}

/** The singular value decomposition of a square matrix: Σ values[k] · vectors[k]ᵀ · rightVectors[k]. */
export function singularAxes(square: Rows): Axes & { readonly rightVectors: Rows } {
  const solved = new SingularValueDecomposition(finiteMatrix(square));
  return {
    values: solved.diagonal,
    vectors: transpose(toRows(solved.leftSingularVectors.to2DArray())),
    rightVectors: transpose(toRows(solved.rightSingularVectors.to2DArray())),
  };
}

/** The singular values and left singular vectors of a wide or tall matrix, through a small square one. */
export function leftSingularAxes(rows: Rows): Axes {
  if (rows.length <= rows[0].length) return singularAxes(orthonormalize(rows).lower);
  const { lower, basis } = orthonormalize(transpose(rows));
  const { values, rightVectors } = singularAxes(lower);
  return { values, vectors: multiply(rightVectors, basis) };
}

/** The leading axes whose value is above `share` of the largest, and at most `most` of them. */
export function leadingAxes({ values, vectors }: Axes, most: number, share: number): Axes {
  const kept = values.filter((value) => value > 0 && value > share * values[0]).slice(0, most);
  return { values: kept, vectors: vectors.slice(0, kept.length) };
}
