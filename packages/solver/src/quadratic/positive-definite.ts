import { isList, toList, toRows, type Given } from "@drefc/arguments";
import { CholeskyDecomposition } from "ml-matrix";
import { POSITIVE, readLength, readList, readMatrix, readPerItem } from "../checks.js";

/** A symmetric positive-definite matrix, the diagonal of one, or one number for the whole diagonal. */
export type PositiveDefinite = number | ArrayLike<number> | readonly ArrayLike<number>[];

/** The square matrix with this diagonal. */
export function diagonalMatrix(diagonal: readonly number[]): number[][] {
  return diagonal.map((value, row) => diagonal.map((_, column) => (row === column ? value : 0)));
}

function choleskyFactor(matrix: number[][]): number[][] {
  return new CholeskyDecomposition(matrix).lowerTriangularMatrix.to2DArray();
}

/** A checked, exactly symmetric copy. `countVariables` gives the size where the value is one number. */
export function readPositiveDefinite(
  name: string,
  given: Given<PositiveDefinite>,
  countVariables: () => number,
): number[][] {
  if (typeof given === "number") return diagonalMatrix(readPerItem(name, given, countVariables(), POSITIVE));
  const value = toList(given as ArrayLike<number>);
  if (isList(value) && typeof value[0] !== "object") return diagonalMatrix(readList(name, value, POSITIVE));
  const rows = toRows(given as number[][]);
  const size = readLength(name, rows);
  const matrix = readMatrix(name, rows, size);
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
