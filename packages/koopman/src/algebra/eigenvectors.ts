import { dot, multiplyTransposed, sumOfSquares, zeros, type Rows } from "./rows.js";
import { entry, modulus, over, type Complex, type Schur } from "./schur.js";

/** The eigenvalues with their places on the diagonal, largest modulus first. */
export function sortedEigenvalues({ triangle }: Schur): { index: number; value: Complex }[] {
  return triangle.re
    .map((_, index) => ({ index, value: entry(triangle, index, index) }))
    .sort((left, right) => modulus(right.value) - modulus(left.value));
}

/** The triangle's unit eigenvector for the eigenvalue at `index`, as two rows: its real and its imaginary part. */
export function triangleEigenvector({ triangle }: Schur, index: number): Rows {
  const value = entry(triangle, index, index);
  const leastGap = Number.EPSILON * (modulus(value) || 1);
  const parts = zeros(2, triangle.re.length);
  const [re, im] = parts;
  re[index] = 1;
  for (let i = index - 1; i >= 0; i--) {
    const [rowRe, rowIm] = [triangle.re[i], triangle.im[i]];
    const sum = { re: dot(rowRe, re) - dot(rowIm, im), im: dot(rowRe, im) + dot(rowIm, re) };
    let gap = { re: value.re - rowRe[i], im: value.im - rowIm[i] };
    if (modulus(gap) < leastGap) gap = { re: leastGap, im: 0 };
    ({ re: re[i], im: im[i] } = over(sum, gap));
    // A repeated eigenvalue multiplies the vector by 1e16 at each step, which would overflow.
    const norm = Math.sqrt(sumOfSquares(parts));
    for (const part of parts) for (let k = i; k <= index; k++) part[k] /= norm;
  }
  return parts;
}

/** The same for the matrix itself. */
export function eigenvector(form: Schur, index: number): Rows {
  const { unitary } = form;
  const parts = triangleEigenvector(form, index);
  const [[reRe, imRe], [reIm, imIm]] = [unitary.re, unitary.im].map((q) => multiplyTransposed(parts, q));
  return [reRe.map((x, k) => x - imIm[k]), imRe.map((x, k) => x + reIm[k])];
}
