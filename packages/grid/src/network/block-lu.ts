import type { BlockPattern } from "./block-pattern.js";

// A run spends much of its time in these two functions. They are written by hand because a general sparse library
// works on single numbers, finds the pattern anew for each matrix, and allocates at each solve.

/** Replaces a matrix by its factors L, D⁻¹ and U, where L and U have a unit diagonal. False when it is singular. */
export function factorBlocks(pattern: BlockPattern, matrix: Float64Array): boolean {
  const { buses, pivots, ranks, starts, others } = pattern;
  const [lower, upper] = [4 * buses, 4 * (buses + others.length)];
  for (let rank = 0; rank < buses; rank++) {
    const pivot = 4 * pivots[rank];
    if (!invert(matrix, pivot)) return false;
    const first = starts[rank];
    const end = starts[rank + 1];
    for (let one = first; one < end; one++) multiply(matrix, lower + 4 * one, lower + 4 * one, pivot);
    for (let one = first; one < end; one++) {
      const bus = others[one];
      subtractProduct(matrix, 4 * bus, lower + 4 * one, upper + 4 * one);
      for (let two = one + 1, target = starts[ranks[bus]]; two < end; two++) {
        while (others[target] !== others[two]) target++;
        subtractProduct(matrix, lower + 4 * target, lower + 4 * two, upper + 4 * one);
        subtractProduct(matrix, upper + 4 * target, lower + 4 * one, upper + 4 * two);
      }
    }
    for (let one = first; one < end; one++) multiply(matrix, upper + 4 * one, pivot, upper + 4 * one);
  }
  return true;
}

/** Replaces a right-hand side, of two numbers for each bus, by the solution. */
export function solveBlocks(
  { buses, rows }: BlockPattern,
  factors: Float64Array,
  values: Float64Array,
): void {
  const ends = rows.length;
  for (let end = 0, at = 4 * buses; end < ends; end += 2, at += 4) {
    const from = rows[end];
    const to = rows[end + 1];
    const x = values[from];
    const y = values[from + 1];
    values[to] -= factors[at] * x + factors[at + 1] * y;
    values[to + 1] -= factors[at + 2] * x + factors[at + 3] * y;
  }
  for (let row = 0, at = 0; row < 2 * buses; row += 2, at += 4) {
    const x = values[row];
    const y = values[row + 1];
    values[row] = factors[at] * x + factors[at + 1] * y;
    values[row + 1] = factors[at + 2] * x + factors[at + 3] * y;
  }
  for (let end = ends - 2, at = factors.length - 4; end >= 0; end -= 2, at -= 4) {
    const to = rows[end];
    const from = rows[end + 1];
    const x = values[from];
    const y = values[from + 1];
    values[to] -= factors[at] * x + factors[at + 1] * y;
    values[to + 1] -= factors[at + 2] * x + factors[at + 3] * y;
  }
}

function invert(matrix: Float64Array, at: number): boolean {
  const first = matrix[at];
  const scale = 1 / (first * matrix[at + 3] - matrix[at + 1] * matrix[at + 2]);
  matrix[at] = scale * matrix[at + 3];
  matrix[at + 1] *= -scale;
  matrix[at + 2] *= -scale;
  matrix[at + 3] = scale * first;
  return Number.isFinite(scale) && scale !== 0;
}

/** The product may replace either factor. */
function multiply(matrix: Float64Array, target: number, left: number, right: number): void {
  const first = matrix[left] * matrix[right] + matrix[left + 1] * matrix[right + 2];
  const second = matrix[left] * matrix[right + 1] + matrix[left + 1] * matrix[right + 3];
  const third = matrix[left + 2] * matrix[right] + matrix[left + 3] * matrix[right + 2];
  matrix[target + 3] = matrix[left + 2] * matrix[right + 1] + matrix[left + 3] * matrix[right + 3];
  matrix[target] = first;
  matrix[target + 1] = second;
  matrix[target + 2] = third;
}

function subtractProduct(matrix: Float64Array, target: number, left: number, right: number): void {
  for (let row = 0; row < 4; row += 2) {
    const x = matrix[left + row];
    const y = matrix[left + row + 1];
    matrix[target + row] -= x * matrix[right] + y * matrix[right + 2];
    matrix[target + row + 1] -= x * matrix[right + 1] + y * matrix[right + 3];
  }
}
