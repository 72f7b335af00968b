import { checkKeys, toSamples, type Given, type SamplesLike } from "@drefc/arguments";
import { dot, toRows, type Matrix } from "./algebra/rows.js";
import { checkInteger, checkMatrix } from "./checks.js";
import { checkFinite } from "./divergence.js";
import type { WindowLike } from "./episode.js";
import { readModel, type KoopmanModel } from "./model.js";
import { createWindowReader } from "./window-reader.js";

/** How far, from where and under which inputs to run a model. */
export interface RolloutOptions {
  readonly steps: number;
  /** A row for each step from the origin; the last is held to the end. Default: all zero. */
  readonly inputs?: Matrix;
  /** The sample to start from. Default: the window's last. */
  readonly origin?: number;
}

/**
 * Lifts the window once and steps the model, giving the states at steps 1 … `steps`. No measurement
 * after the origin is used. Throws a `DivergenceError` rather than give a value that is not finite.
 *
 * @example
 * rollout(halving, { states: [[8]] }, { steps: 3 }); // [[4], [2], [1]]
 */
export function rollout(
  given: Given<KoopmanModel>,
  window: WindowLike,
  options: Omit<RolloutOptions, "inputs"> & { readonly inputs?: SamplesLike },
): number[][] {
  const { model, evaluator } = readModel(given);
  checkKeys("options", options, ["steps", "inputs", "origin"]);
  const { steps, inputs: givenInputs = [], origin } = options;
  const inputs = toSamples(givenInputs);
  checkInteger(steps, "options.steps", 1);
  checkMatrix(inputs, "options.inputs", undefined, model.inputCount);
  const [A, B, C, applied] = [model.A, model.B, model.C, inputs].map(toRows);

  let lifted = createWindowReader(model.observable, evaluator, model)(window, origin);
  return Array.from({ length: steps }, (_, step) => {
    const [before, input] = [lifted, applied[step] ?? applied.at(-1)];
    lifted = before.map((_, k) => dot(A[k], before) + (input ? dot(B[k], input) : 0));
    const state = C.map((row) => dot(row, lifted));
    checkFinite(state, state.length, step + 1);
    return state;
  });
}
