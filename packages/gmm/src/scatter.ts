import { BLOCK, type Columns } from "./columns.js";

/** Σᵢ aᵢ bᵢ, in four independent sums so that the additions overlap. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum0 = 0,
    sum1 = 0,
    sum2 = 0,
    sum3 = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    sum0 += a[i] * b[i];
    sum1 += a[i + 1] * b[i + 1];
    sum2 += a[i + 2] * b[i + 2];
    sum3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) sum0 += a[i] * b[i];
  return sum0 + sum1 + sum2 + sum3;
}

/** The diagonal of Σᵢ massᵢ (xᵢ − mean)(xᵢ − mean)ᵀ, as a d × d matrix. */
export function diagonalScatter(columns: Columns, masses: Float64Array, mean: Float64Array): Float64Array {
  const scatter = new Float64Array(columns.length * columns.length);
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    const center = mean[j];
    let total = 0;
    for (let i = 0; i < column.length; i++) total += masses[i] * (column[i] - center) * (column[i] - center);
    scatter[j * columns.length + j] = total;
  }
  return scatter;
}

/** Adds the lower triangle of block · blockᵀ to `sums`, in tiles of two by four that stay in registers. */
function addBlock(block: Float64Array, size: number, sums: Float64Array): void {
  for (let row = 0; row < size; row += 2) {
    for (let column = 0; column <= row; column += 4) {
      let a0 = 0,
        a1 = 0,
        a2 = 0,
        a3 = 0,
        b0 = 0,
        b1 = 0,
        b2 = 0,
        b3 = 0;
      for (let i = 0; i < BLOCK; i++) {
        const at = column * BLOCK + i;
        const a = block[row * BLOCK + i];
        const b = block[row * BLOCK + BLOCK + i];
        const x0 = block[at],
          x1 = block[at + BLOCK],
          x2 = block[at + 2 * BLOCK],
          x3 = block[at + 3 * BLOCK];
        a0 += a * x0;
        a1 += a * x1;
        a2 += a * x2;
        a3 += a * x3;
        b0 += b * x0;
        b1 += b * x1;
        b2 += b * x2;
        b3 += b * x3;
      }
      const upper = row * size + column;
      const lower = upper + size;
      sums[upper] += a0;
      sums[upper + 1] += a1;
      sums[upper + 2] += a2;
      sums[upper + 3] += a3;
      sums[lower] += b0;
      sums[lower + 1] += b1;
      sums[lower + 2] += b2;
      sums[lower + 3] += b3;
    }
  }
}

/** Σᵢ massᵢ (xᵢ − mean)(xᵢ − mean)ᵀ, as a d × d matrix. Points without mass cost nothing. */
export function fullScatter(columns: Columns, masses: Float64Array, mean: Float64Array): Float64Array {
  const dimension = columns.length;
  const size = 4 * Math.ceil(dimension / 4);
  const sums = new Float64Array(size * size);
  const block = new Float64Array(size * BLOCK);
  const picked = new Int32Array(BLOCK);
  const roots = new Float64Array(BLOCK);
  for (let next = 0; next < masses.length;) {
    let count = 0;
    for (; count < BLOCK && next < masses.length; next++) {
      if (masses[next] === 0) continue;
      picked[count] = next;
      roots[count++] = Math.sqrt(masses[next]);
    }
    roots.fill(0, count);
    for (let j = 0; j < dimension; j++) {
      const column = columns[j];
      const center = mean[j];
      for (let i = 0; i < BLOCK; i++) block[j * BLOCK + i] = roots[i] * (column[picked[i]] - center);
    }
    addBlock(block, size, sums);
  }
  const scatter = new Float64Array(dimension * dimension);
  for (let i = 0; i < dimension; i++) {
    for (let j = 0; j <= i; j++) scatter[i * dimension + j] = scatter[j * dimension + i] = sums[i * size + j];
  }
  return scatter;
}
