import { checkKeys, type Given } from "@drefc/arguments";
import { leftEigenvector } from "./algebra/left-eigenvector.js";
import { dot, toRows, type Rows } from "./algebra/rows.js";
import { modulus, over, schur, times, type Complex } from "./algebra/schur.js";
import { sortedEigenvalues } from "./algebra/eigenvectors.js";
import { checkInteger } from "./checks.js";
import type { WindowLike } from "./episode.js";
import { readModel, type KoopmanModel } from "./model.js";
import { modeOf, type Mode } from "./spectrum.js";
import { createWindowReader, type WindowReader } from "./window-reader.js";

/** A function φ of the window that, without inputs, each step multiplies by the eigenvalue. */
export interface Eigenfunction {
  readonly eigenvalue: Complex;
  /** φ is their sum with the lifted state: a left eigenvector of A, scaled so that its largest entry is 1. */
  readonly weights: readonly Complex[];
  /** φ at `origin`, by default the window's last sample. */
  evaluate(window: WindowLike, origin?: number): Complex;
}

/** A mode, and how strongly one window excites it. */
export interface ModeAmplitude extends Mode {
  /** The factor on `shape`. */
  readonly amplitude: Complex;
  /** amplitude · shape, in the states' units. Without inputs, the state after t steps is Σ eigenvalueᵗ · contribution. */
  readonly contribution: readonly Complex[];
}

/** Which modes to give. */
export interface ModeOptions {
  /** How many, from the largest modulus down. Default: all. */
  readonly count?: number;
}

/** The leading modes, each with the left eigenvector that gives its amplitude, and the lifting. */
function decompose(
  given: Given<KoopmanModel>,
  count: number | undefined,
): { modes: { mode: Mode; left: Rows }[]; lift: WindowReader } {
  const { model, evaluator } = readModel(given);
  if (count !== undefined) checkInteger(count, "options.count", 1);
  const form = schur(toRows(model.A));
  const modes = sortedEigenvalues(form)
    .slice(0, count)
    .map(({ index }, place) => {
      const mode = modeOf(model, form, index);
      const left = leftEigenvector(form, index);
      if (left) return { mode, left };
      const leading = place > 0 ? `Ask for the modes before it with { count: ${place} }, or fit` : "Fit";
      throw new RangeError(
        `Mode ${place}, of modulus ${Number(mode.modulus.toPrecision(6))}, cannot be told apart from another: model.A repeats its eigenvalue but not its eigenvector. ${leading} with a lower rank or order.`,
      );
    });
  return { modes, lift: createWindowReader(model.observable, evaluator, model) };
}

function project([re, im]: Rows, lifted: Float64Array): Complex {
  return { re: dot(re, lifted), im: dot(im, lifted) };
}

/**
 * The Koopman eigenfunctions that a model's observables span, in the order of `spectrum`.
 *
 * @example
 * const [slowest] = eigenfunctions(model);
 * slowest.evaluate({ states: [[1, 2]] }); // { re, im }
 */
export function eigenfunctions(model: Given<KoopmanModel>, options: ModeOptions = {}): Eigenfunction[] {
  checkKeys("options", options, ["count"]);
  const { modes, lift } = decompose(model, options.count);
  return modes.map(({ mode, left }) => {
    const entries = Array.from(left[0], (re, k) => ({ re, im: left[1][k] }));
    const largest = entries.reduce((most, entry) => (modulus(entry) > modulus(most) ? entry : most));
    return {
      eigenvalue: mode.eigenvalue,
      weights: entries.map((entry) => over(entry, largest)),
      evaluate: (window, origin) => over(project(left, lift(window, origin)), largest),
    };
  });
}

/**
 * Splits the free response from a window into its modes, in the order of `spectrum`.
 *
 * @example
 * modeAmplitudes(halving, { states: [[8]] })[0].contribution; // [{ re: 8, im: 0 }]
 */
export function modeAmplitudes(
  model: Given<KoopmanModel>,
  window: WindowLike,
  options: ModeOptions & { readonly origin?: number } = {},
): ModeAmplitude[] {
  checkKeys("options", options, ["count", "origin"]);
  const { modes, lift } = decompose(model, options.count);
  const lifted = lift(window, options.origin);
  return modes.map(({ mode, left }) => {
    const amplitude = project(left, lifted);
    return { ...mode, amplitude, contribution: mode.shape.map((entry) => times(amplitude, entry)) };
  });
}
