/** The inner product over the length of `a`. */
export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** xᵀMx. */
export function quadraticForm(matrix: readonly (readonly number[])[], x: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < matrix.length; index++) sum += x[index] * dot(matrix[index], x);
  return sum;
}
