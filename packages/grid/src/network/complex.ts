/** A phasor, an admittance or a complex power. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** The complex zero. */
export const ZERO: Complex = { re: 0, im: 0 };

/** a + b. */
export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

/** a · b. */
export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** a / b. */
export function divide(a: Complex, b: Complex): Complex {
  const squared = b.re * b.re + b.im * b.im;
  return multiply(a, { re: b.re / squared, im: -b.im / squared });
}

/** The number of this magnitude and angle. */
export function polar(magnitude: number, radians: number): Complex {
  return { re: magnitude * Math.cos(radians), im: magnitude * Math.sin(radians) };
}
