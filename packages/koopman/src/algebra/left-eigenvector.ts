import { triangleEigenvector } from "./eigenvectors.js";
import { multiplyTransposed, sumOfSquares, zeros, type Rows } from "./rows.js";
import { entry, modulus, over, times, type Complex, type Schur } from "./schur.js";

/** Eigenvalues this close, beside the largest, count as one repeated eigenvalue. */
const REPEATED = 1e-9;
/** An eigenvalue with a smaller condition number has an eigenvector of its own. */
const WELL_CONDITIONED = 1e5;
/** Any other has, if rounding moves it by less than this share of the way to the next. */
const DISTINCT = 1e-4;

/**
 * The left eigenvector w of the eigenvalue at `index`, as its real and its imaginary part. It has w·v = 1 for
 * that eigenvalue's `eigenvector` v, and 0 for the others. Undefined if the eigenvalue is defective, to rounding.
 *
 * Each is found by itself. Inverting all eigenvectors at once would let one defective eigenvalue spoil the rest.
 */
export function leftEigenvector(form: Schur, index: number): Rows | undefined {
  const { triangle, unitary } = form;
  const values = triangle.re.map((_, k) => entry(triangle, k, k));
  const gaps = values.map(({ re, im }) => ({ re: values[index].re - re, im: values[index].im - im }));
  const radius = Math.max(...values.map(modulus));
  const parts = zeros(2, values.length);
  const [re, im] = parts;
  const rightVector = (k: number): ((row: number) => Complex) => {
    const vector = triangleEigenvector(form, k);
    return (row) => ({ re: vector[0][row], im: vector[1][row] });
  };
  const sumBefore = (end: number, column: (row: number) => Complex): Complex => {
    const sum = { re: 0, im: 0 };
    for (let row = index; row < end; row++) {
      const term = times({ re: re[row], im: im[row] }, column(row));
      sum.re += term.re;
      sum.im += term.im;
    }
    return sum;
  };

  ({ re: re[index], im: im[index] } = over({ re: 1, im: 0 }, rightVector(index)(index)));
  for (let k = index + 1; k < values.length; k++) {
    // Where the eigenvalue repeats, its equation leaves this entry free, and the eigenvector of its other occurrence
    // determines it.
    const twin = modulus(gaps[k]) <= REPEATED * radius ? rightVector(k) : undefined;
    ({ re: re[k], im: im[k] } = twin
      ? over(sumBefore(k, twin), times(twin(k), { re: -1, im: 0 }))
      : over(
          sumBefore(k, (row) => entry(triangle, row, k)),
          gaps[k],
        ));
  }

  const condition = Math.sqrt(sumOfSquares(parts));
  const movement = condition * Number.EPSILON * Math.sqrt(sumOfSquares([...triangle.re, ...triangle.im]));
  const nearest = Math.min(...gaps.filter((_, k) => k !== index).map(modulus));
  if (!(condition < WELL_CONDITIONED || movement < DISTINCT * nearest)) return undefined;
  const [[reRe, imRe], [reIm, imIm]] = [unitary.re, unitary.im].map((q) => multiplyTransposed(parts, q));
  return [reRe.map((x, k) => x + imIm[k]), imRe.map((x, k) => x - reIm[k])];
}
