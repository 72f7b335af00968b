/**
 * Solves A·X = B by Gaussian elimination with partial pivoting. Both are stored row by row; X replaces B,
 * and A is spoilt. False when A is singular or not finite.
 *
 * Every new scenario solves several small systems, on which a general matrix library spends more time
 * allocating and copying than a whole run spends integrating.
 */
export function solveLinear(matrix: Float64Array, right: Float64Array): boolean {
  const size = Math.sqrt(matrix.length);
  const width = right.length / size;
  for (let pivot = 0; pivot < size; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + pivot]) > Math.abs(matrix[best * size + pivot])) best = row;
    }
    if (!(Math.abs(matrix[best * size + pivot]) > 0)) return false;
    swapRows(matrix, size, pivot, best);
    swapRows(right, width, pivot, best);
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
      if (factor === 0) continue;
      subtractRow(matrix, size, row, pivot, factor, pivot);
      subtractRow(right, width, row, pivot, factor, 0);
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let known = row + 1; known < size; known++) {
      const factor = matrix[row * size + known];
      if (factor !== 0) subtractRow(right, width, row, known, factor, 0);
    }
    for (let column = 0; column < width; column++) right[row * width + column] /= matrix[row * size + row];
  }
  return right.every(Number.isFinite);
}

/** The identity matrix, row by row. */
export function identity(size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) matrix[row * size + row] = 1;
  return matrix;
}

function swapRows(table: Float64Array, width: number, first: number, second: number): void {
  for (let column = 0; column < width; column++) {
    const kept = table[first * width + column];
    table[first * width + column] = table[second * width + column];
    table[second * width + column] = kept;
  }
}

function subtractRow(
  table: Float64Array,
  width: number,
  row: number,
  other: number,
  factor: number,
  firstColumn: number,
): void {
  for (let column = firstColumn; column < width; column++) {
    table[row * width + column] -= factor * table[other * width + column];
  }
}
