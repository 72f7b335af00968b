import type { Given } from "@drefc/arguments";
import { eigenvector, sortedEigenvalues } from "./algebra/eigenvectors.js";
import { multiplyTransposed, toRows } from "./algebra/rows.js";
import { entry, modulus, schur, type Complex, type Schur } from "./algebra/schur.js";
import { readModel, type KoopmanModel } from "./model.js";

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

/** The mode at `index` of the Schur form of the model's A. */
export function modeOf(model: KoopmanModel, form: Schur, index: number): Mode {
  const value = entry(form.triangle, index, index);
  return {
    eigenvalue: value,
    modulus: modulus(value),
    radiansPerStep: Math.atan2(value.im, value.re),
    shape: multiplyTransposed(toRows(model.C), eigenvector(form, index)).map(([re, im]) => ({ re, im })),
  };
}

/** The Koopman eigenvalues and modes of a model, largest modulus first. */
export function spectrum(model: Given<KoopmanModel>): Mode[] {
  const plain = readModel(model).model;
  const form = schur(toRows(plain.A));
  return sortedEigenvalues(form).map(({ index }) => modeOf(plain, form, index));
}
