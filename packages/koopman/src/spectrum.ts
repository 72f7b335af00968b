import { eigenvector, sortedEigenvalues } from "./algebra/eigenvectors.js";
import { multiplyTransposed, toRows } from "./algebra/rows.js";
import { modulus, schur, type Complex } from "./algebra/schur.js";
import { checkModel, type KoopmanModel } from "./model.js";

/** One eigenvalue of A, and how it shows in the state. */
export interface Mode {
  readonly eigenvalue: Complex;
  /** The factor by which the mode grows in each step. */
  readonly modulus: number;
  /** The angle through which it turns in each step, from −π to π. */
  readonly radiansPerStep: number;
  /** C v for the unit eigenvector v: an entry for each state. */
  readonly shape: readonly Complex[];
}

/** The Koopman eigenvalues and modes of a model, largest modulus first. */
export function spectrum(model: KoopmanModel): Mode[] {
  checkModel(model);
  const form = schur(toRows(model.A));
  const C = toRows(model.C);
  return sortedEigenvalues(form).map(({ index, value }) => ({
    eigenvalue: value,
    modulus: modulus(value),
    radiansPerStep: Math.atan2(value.im, value.re),
    shape: multiplyTransposed(C, eigenvector(form, index)).map(([re, im]) => ({ re, im })),
  }));
}
