// Products are written here, on typed rows, because fitting spends most of its time in them and
// ml-matrix reaches every entry through an accessor.

/** A matrix as the public interface has it: an array of rows. */
export type Matrix = readonly (readonly number[])[];

/** A matrix as the inner loops have it. */
export type Rows = Float64Array[];

export function zeros(rowCount: number, columnCount: number): Rows {
  const buffer = new ArrayBuffer(8 * rowCount * columnCount);
  const rows: Rows = [];
  for (let i = 0; i < rowCount; i++) rows.push(new Float64Array(buffer, 8 * i * columnCount, columnCount));
  return rows;
}

export function identity(size: number): Rows {
  const rows = zeros(size, size);
  for (let i = 0; i < size; i++) rows[i][i] = 1;
  return rows;
}

/** A copy in typed rows. */
export function toRows(matrix: readonly ArrayLike<number>[]): Rows {
  const rows = zeros(matrix.length, matrix[0]?.length ?? 0);
  for (let i = 0; i < rows.length; i++) rows[i].set(matrix[i]);
  return rows;
}

/** A plain copy that JSON keeps exactly: adding 0 turns −0 into 0. */
export function toVector(row: Float64Array): number[] {
  const vector: number[] = [];
  for (let i = 0; i < row.length; i++) vector.push(row[i] + 0);
  return vector;
}

export function toMatrix(rows: Rows): number[][] {
  return rows.map(toVector);
}

/** `columnCount` is needed only when there may be no rows. */
export function transpose(rows: Rows, columnCount: number = rows[0]?.length ?? 0): Rows {
  const result = zeros(columnCount, rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < columnCount; j++) result[j][i] = row[j];
  }
  return result;
}

export function pickColumns(rows: Rows, columns: readonly number[]): Rows {
  const result = zeros(rows.length, columns.length);
  for (let i = 0; i < rows.length; i++) {
    const [from, to] = [rows[i], result[i]];
    for (let j = 0; j < columns.length; j++) to[j] = from[columns[j]];
  }
  return result;
}

/** A copy with column j multiplied by `factors[j]`. */
export function scaleColumns(rows: Rows, factors: Float64Array): Rows {
  const result = toRows(rows);
  for (const row of result) for (let j = 0; j < row.length; j++) row[j] *= factors[j];
  return result;
}

export function dot(left: Float64Array, right: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 1;
  for (; i < left.length; i += 2) {
    even += left[i - 1] * right[i - 1];
    odd += left[i] * right[i];
  }
  return i === left.length ? even + odd + left[i - 1] * right[i - 1] : even + odd;
}

/** target += factor · row. */
export function addScaled(target: Float64Array, factor: number, row: Float64Array): void {
  if (factor !== 0) for (let i = 0; i < target.length; i++) target[i] += factor * row[i];
}

/** target += factor · rows, giving the target back. */
export function addScaledRows(target: Rows, factor: number, rows: Rows): Rows {
  for (let i = 0; i < target.length; i++) addScaled(target[i], factor, rows[i]);
  return target;
}

/** left · right. */
export function multiply(left: Rows, right: Rows, columnCount: number = right[0]?.length ?? 0): Rows {
  const result = zeros(left.length, columnCount);
  for (let i = 0; i < left.length; i++)
    for (let k = 0; k < right.length; k++) addScaled(result[i], left[i][k], right[k]);
  return result;
}

/** left · rightᵀ, in blocks of 2 by 4 so that each entry loaded is used several times. */
export function multiplyTransposed(left: Rows, right: Rows): Rows {
  const result = zeros(left.length, right.length);
  const symmetric = left === right;
  for (let i = 0; i < left.length; i += 2) {
    const next = Math.min(i + 1, left.length - 1);
    const end = symmetric ? next + 1 : right.length;
    let j = 0;
    for (; j + 4 <= end; j += 4) fillBlock(left[i], left[next], right, j, result[i], result[next]);
    for (; j < end; j++) {
      result[i][j] = dot(left[i], right[j]);
      result[next][j] = dot(left[next], right[j]);
    }
  }
  if (symmetric)
    for (let i = 0; i < left.length; i++) for (let j = 0; j < i; j++) result[j][i] = result[i][j];
  return result;
}

// prettier-ignore
function fillBlock(
  upper: Float64Array, lower: Float64Array, right: Rows, j: number, upperOut: Float64Array, lowerOut: Float64Array,
): void {
  const r0 = right[j], r1 = right[j + 1], r2 = right[j + 2], r3 = right[j + 3];
  let u0 = 0, u1 = 0, u2 = 0, u3 = 0, l0 = 0, l1 = 0, l2 = 0, l3 = 0;
  for (let k = 0; k < upper.length; k++) {
    const u = upper[k], l = lower[k], x0 = r0[k], x1 = r1[k], x2 = r2[k], x3 = r3[k];
    u0 += u * x0; u1 += u * x1; u2 += u * x2; u3 += u * x3;
    l0 += l * x0; l1 += l * x1; l2 += l * x2; l3 += l * x3;
  }
  upperOut[j] = u0; upperOut[j + 1] = u1; upperOut[j + 2] = u2; upperOut[j + 3] = u3;
  lowerOut[j] = l0; lowerOut[j + 1] = l1; lowerOut[j + 2] = l2; lowerOut[j + 3] = l3;
}

/** rows · rowsᵀ. */
export function gram(rows: Rows): Rows {
  return multiplyTransposed(rows, rows);
}

export function sumOfSquares(rows: Rows): number {
  return rows.reduce((sum, row) => sum + dot(row, row), 0);
}

/** The rows one after another. */
export function flatten(rows: Rows): Float64Array {
  const flat = new Float64Array(rows.reduce((length, row) => length + row.length, 0));
  let offset = 0;
  for (const row of rows) {
    flat.set(row, offset);
    offset += row.length;
  }
  return flat;
}
