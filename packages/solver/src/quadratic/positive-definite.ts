import { CholeskyDecomposition } from "ml-matrix";
import { isList, POSITIVE, readLength, readMatrix, readVector } from "../checks.js";

/** A symmetric positive-definite matrix, or the diagonal of one. */
export type PositiveDefinite = ArrayLike<number> | readonly ArrayLike<number>[];

/** The square matrix with this diagonal. */
export function diagonalMatrix(diagonal: readonly number[]): number[][] {
  return diagonal.map((value, row) => diagonal.map((_, column) => (row === column ? value : 0)));
}

function choleskyFactor(matrix: number[][]): number[][] {
  return new CholeskyDecomposition(matrix).lowerTriangularMatrix.to2DArray();
}

/** A checked, exactly symmetric copy. */
export function readPositiveDefinite(name: string, value: PositiveDefinite): number[][] {
  const size = readLength(name, value);
  if (!isList(value[0])) return diagonalMatrix(readVector(name, value as ArrayLike<number>, size, POSITIVE));
  const matrix = readMatrix(name, value as readonly ArrayLike<number>[], size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column < row; column++) {
      const [below, above] = [matrix[row][column], matrix[column][row]];
      if (Math.abs(below - above) > 1e-8 * Math.sqrt(matrix[row][row]) * Math.sqrt(matrix[column][column]))
        throw new RangeError(
          `${name} must be symmetric, but ${name}[${row}][${column}] is ${below} and ${name}[${column}][${row}] is ${above}.`,
        );
      matrix[row][column] = matrix[column][row] = (below + above) / 2;
    }
  const weak = choleskyFactor(matrix).findIndex(
    (row, index) => !(row[index] > 1e-7 * Math.sqrt(matrix[index][index])),
  );
  if (weak >= 0)
    throw new RangeError(
      `${name} must be positive definite, but is singular or indefinite from row ${weak}. Add a positive amount to its diagonal.`,
    );
  return matrix;
}

/** L⁻¹, where LLᵀ is the Cholesky factorisation. Row i holds only its i + 1 entries up to the diagonal. */
export function inverseFactor(matrix: number[][]): number[][] {
  const factor = choleskyFactor(matrix);
  const inverse: number[][] = [];
  for (const [row, entries] of factor.entries()) {
    inverse.push([]);
    for (let column = 0; column <= row; column++) {
      let sum = row === column ? 1 : 0;
      for (let inner = column; inner < row; inner++) sum -= entries[inner] * inverse[inner][column];
      inverse[row].push(sum / entries[row]);
    }
  }
  return inverse;
}
