import { BLOCK, type Columns } from "./columns.js";

/** Writes Σⱼ ((xⱼ − meanⱼ) · precisionRoots[j])² for every point x into `distances`. */
export function diagonalDistances(
  columns: Columns,
  mean: Float64Array,
  precisionRoots: readonly number[],
  distances: Float64Array,
): void {
  distances.fill(0);
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    const center = mean[j];
    const root = precisionRoots[j];
    for (let i = 0; i < column.length; i++) {
      const deviation = (column[i] - center) * root;
      distances[i] += deviation * deviation;
    }
  }
}

/**
 * ‖W x‖² for each point of a block. Two rows of W meet four points at a time, which keeps eight sums in
 * registers and does eight multiplications for six loads.
 */
function blockDistances(block: Float64Array, whitener: Float64Array, size: number, out: Float64Array): void {
  for (let point = 0; point < BLOCK; point += 4) {
    let total0 = 0,
      total1 = 0,
      total2 = 0,
      total3 = 0;
    for (let row = 0; row < size; row += 2) {
      let a0 = 0,
        a1 = 0,
        a2 = 0,
        a3 = 0,
        b0 = 0,
        b1 = 0,
        b2 = 0,
        b3 = 0;
      for (let j = 0; j < row + 2; j++) {
        const at = j * BLOCK + point;
        const a = whitener[row * size + j];
        const b = whitener[row * size + size + j];
        const x0 = block[at],
          x1 = block[at + 1],
          x2 = block[at + 2],
          x3 = block[at + 3];
        a0 += a * x0;
        a1 += a * x1;
        a2 += a * x2;
        a3 += a * x3;
        b0 += b * x0;
        b1 += b * x1;
        b2 += b * x2;
        b3 += b * x3;
      }
      total0 += a0 * a0 + b0 * b0;
      total1 += a1 * a1 + b1 * b1;
      total2 += a2 * a2 + b2 * b2;
      total3 += a3 * a3 + b3 * b3;
    }
    out[point] = total0;
    out[point + 1] = total1;
    out[point + 2] = total2;
    out[point + 3] = total3;
  }
}

/** Writes ‖W (x − mean)‖² for every point x into `distances`, where W = `whitener` is lower triangular. */
export function fullDistances(
  columns: Columns,
  mean: Float64Array,
  whitener: Float64Array,
  distances: Float64Array,
): void {
  const dimension = columns.length;
  const size = dimension + (dimension % 2);
  const padded = new Float64Array(size * size);
  for (let i = 0; i < dimension; i++)
    padded.set(whitener.subarray(i * dimension, (i + 1) * dimension), i * size);
  const block = new Float64Array(size * BLOCK);
  const out = new Float64Array(BLOCK);
  for (let start = 0; start < distances.length; start += BLOCK) {
    const count = Math.min(BLOCK, distances.length - start);
    for (let j = 0; j < dimension; j++) {
      const column = columns[j];
      const center = mean[j];
      for (let i = 0; i < count; i++) block[j * BLOCK + i] = column[start + i] - center;
    }
    blockDistances(block, padded, size, out);
    for (let i = 0; i < count; i++) distances[start + i] = out[i];
  }
}
