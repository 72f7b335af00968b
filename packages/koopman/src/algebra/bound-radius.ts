import { leadingAxes, leftSingularAxes } from "./decompositions.js";
import { eigenvector, sortedEigenvalues } from "./eigenvectors.js";
import { addScaledRows, multiply, multiplyTransposed, toRows, transpose, zeros, type Rows } from "./rows.js";
import { modulus, schur } from "./schur.js";

/** The moduli of the eigenvalues, largest first. */
export function eigenvalueModuli(matrix: Rows): number[] {
  return sortedEigenvalues(schur(matrix)).map(({ value }) => modulus(value));
}

/**
 * A copy with every eigenvalue beyond `bound` drawn in to it along its ray, and the others left alone.
 * Scaling a matrix on an invariant subspace V, as A − (1 − s) V (VᵀAV) Vᵀ, scales only V's eigenvalues.
 */
export function boundRadius(matrix: Rows, bound: number): Rows {
  const size = matrix.length;
  let result = toRows(matrix);
  for (let round = 0; ; round++) {
    const form = schur(result);
    const [{ index, value }] = sortedEigenvalues(form);
    const radius = modulus(value);
    if (radius <= bound) return result;
    if (round < 2 * size) {
      const isReal = Math.abs(value.im) < 1e-8 * radius;
      const plane = leadingAxes(leftSingularAxes(transpose(eigenvector(form, index))), isReal ? 1 : 2, 1e-8);
      const block = multiplyTransposed(multiply(plane.vectors, result), plane.vectors);
      const part = multiply(transpose(plane.vectors), multiply(block, plane.vectors));
      addScaledRows(result, (bound / radius) * (1 - 1e-10) - 1, part);
    } else {
      // Rounding scatters a repeated eigenvalue anew in each round; shrinking the whole matrix ends that.
      result = addScaledRows(
        zeros(size, size),
        bound / radius / (1 + 1e-9 * 4 ** (round - 2 * size)),
        result,
      );
    }
  }
}
