import { identity, sumOfSquares, toRows, zeros, type Rows } from "./rows.js";

// ml-matrix's general eigenvalue routine never returns on some finite matrices, such as
// [[0,0,-1],[0,0,1],[1,-1,0]]. This one has exceptional shifts and a cap on its iterations.

/** A complex number. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface ComplexRows {
  readonly re: Rows;
  readonly im: Rows;
}

/** matrix = unitary · triangle · unitaryᴴ, with the eigenvalues on the diagonal of the upper triangle. */
export interface Schur {
  readonly triangle: ComplexRows;
  readonly unitary: ComplexRows;
}

const MOST_SWEEPS = 300;

/** The complex Schur form of a finite real matrix, by the shifted QR iteration. */
export function schur(matrix: Rows): Schur {
  const size = matrix.length;
  const triangle = { re: toRows(matrix), im: zeros(size, size) };
  const form = { triangle, unitary: { re: identity(size), im: zeros(size, size) } };
  const scale = matrix.reduce((most, row) => row.reduce((m, x) => Math.max(m, Math.abs(x)), most), 0) || 1;
  for (const row of triangle.re) for (let j = 0; j < size; j++) row[j] /= scale;
  const negligible = Number.EPSILON * Math.sqrt(sumOfSquares(triangle.re));

  for (let column = 0; column < size - 2; column++)
    for (let row = size - 1; row > column + 1; row--) eliminate(form, row, column);

  for (let last = size - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && modulus(entry(triangle, first, first - 1)) > negligible) first--;
    if (first > 0) triangle.re[first][first - 1] = triangle.im[first][first - 1] = 0;
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    if (++sweeps > MOST_SWEEPS) throw new RangeError("The eigenvalues of the matrix did not converge.");
    const [corner, by] = [entry(triangle, first, first), shift(triangle, last, sweeps)];
    rotate(
      form,
      first + 1,
      { re: corner.re - by.re, im: corner.im - by.im },
      entry(triangle, first + 1, first),
    );
    for (let row = first + 2; row <= last; row++) eliminate(form, row, row - 2);
  }
  for (const row of [...triangle.re, ...triangle.im]) for (let j = 0; j < size; j++) row[j] *= scale;
  return form;
}

export function entry({ re, im }: ComplexRows, row: number, column: number): Complex {
  return { re: re[row][column], im: im[row][column] };
}

export function modulus({ re, im }: Complex): number {
  const squared = re * re + im * im;
  return squared > 1e-290 && squared < 1e290 ? Math.sqrt(squared) : Math.hypot(re, im);
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** a / b. */
export function over(a: Complex, b: Complex): Complex {
  const length = modulus(b);
  return times(a, { re: b.re / length / length, im: -b.im / length / length });
}

/** Wilkinson's shift; every tenth sweep, one off to the side that breaks a cycle. */
function shift(matrix: ComplexRows, last: number, sweeps: number): Complex {
  const [a, d] = [entry(matrix, last - 1, last - 1), entry(matrix, last, last)];
  const below = entry(matrix, last, last - 1);
  if (sweeps % 10 === 0)
    return { re: d.re + modulus(below) * Math.cos(sweeps), im: d.im + modulus(below) * Math.sin(sweeps) };
  const half = { re: (a.re - d.re) / 2, im: (a.im - d.im) / 2 };
  const [square, coupling] = [times(half, half), times(entry(matrix, last - 1, last), below)];
  const discriminant = { re: square.re + coupling.re, im: square.im + coupling.im };
  const [length, angle] = [
    Math.sqrt(modulus(discriminant)),
    Math.atan2(discriminant.im, discriminant.re) / 2,
  ];
  const root = { re: length * Math.cos(angle), im: length * Math.sin(angle) };
  const sign = half.re * root.re + half.im * root.im > 0 ? -1 : 1;
  return { re: d.re + half.re + sign * root.re, im: d.im + half.im + sign * root.im };
}

function eliminate(form: Schur, row: number, column: number): void {
  rotate(form, row, entry(form.triangle, row - 1, column), entry(form.triangle, row, column));
  form.triangle.re[row][column] = form.triangle.im[row][column] = 0;
}

/** Applies, as a similarity on indices `index` − 1 and `index`, the rotation that takes (a, b) to (r, 0). */
function rotate({ triangle, unitary }: Schur, index: number, a: Complex, b: Complex): void {
  if (b.re === 0 && b.im === 0) return;
  const norm = modulus({ re: modulus(a), im: modulus(b) });
  const [cr, ci, sr, si] = [a.re / norm, a.im / norm, b.re / norm, b.im / norm];
  const mix = ({ re, im }: ComplexRows, i: number, j: number, k: number, l: number, sign: number): void => {
    const xr = re[i][j];
    const xi = sign * im[i][j];
    const yr = re[k][l];
    const yi = sign * im[k][l];
    re[i][j] = cr * xr + ci * xi + sr * yr + si * yi;
    im[i][j] = sign * (cr * xi - ci * xr + sr * yi - si * yr);
    re[k][l] = cr * yr - ci * yi - sr * xr + si * xi;
    im[k][l] = sign * (cr * yi + ci * yr - sr * xi - si * xr);
  };
  const size = triangle.re.length;
  for (let k = 0; k < size; k++) mix(triangle, index - 1, k, index, k, 1);
  for (let k = 0; k < size; k++) {
    mix(triangle, k, index - 1, k, index, -1);
    mix(unitary, k, index - 1, k, index, -1);
  }
}
