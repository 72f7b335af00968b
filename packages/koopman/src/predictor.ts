import { toSamples, type Given, type SamplesLike } from "@drefc/arguments";
import { addScaled, dot, toMatrix, toVector, transpose, type Matrix } from "./algebra/rows.js";
import { checkMatrix } from "./checks.js";
import { checkFinite } from "./divergence.js";
import type { WindowLike } from "./episode.js";
import { readModel, type KoopmanModel } from "./model.js";
import { compile } from "./observables/compile.js";
import { responsesOf } from "./responses.js";
import { createWindowReader } from "./window-reader.js";

/**
 * A model prepared for one horizon. Trajectories are flat: entry (t − 1) · stateCount + j is state j at
 * step t. `origin` is the window's last sample by default, and nothing after it is read.
 */
export interface Predictor {
  /** The effect on the trajectory of one unit of each input, held from the origin on: a column for each. */
  readonly heldResponse: Matrix;
  /** The lifted state g₀. */
  lift(window: WindowLike, origin?: number): number[];
  /** What g₀ is an affine map of, such as the dictionary of a multi-step model; otherwise g₀ itself. */
  features(window: WindowLike, origin?: number): number[];
  /** The trajectory with all inputs zero: C Aᵗ g₀. */
  freeResponse(window: WindowLike, origin?: number): number[];
  /** The trajectory under `inputs`, a row for each step from the origin. The last row is held to the end. */
  predict(window: WindowLike, inputs: SamplesLike, origin?: number): number[];
}

/**
 * Validates a model and forms its responses once, so that each forecast costs one small product.
 * No method gives a value that is not finite: it throws a `DivergenceError` instead.
 */
export function createPredictor(given: Given<KoopmanModel>, horizon: number): Predictor {
  const { model, evaluator } = readModel(given);
  const { observable, stateCount, inputCount } = model;
  const lift = createWindowReader(observable, evaluator, model);
  const dictionary = observable.kind === "affine" ? observable.of : observable;
  const features = createWindowReader(dictionary, compile(dictionary, model, "model.observable"), model);
  const { free, held } = responsesOf(model, horizon);
  const stepResponses = transpose(held);
  const trajectory = new Float64Array(free.length);

  function forecast(window: WindowLike, inputs: Matrix, origin?: number): number[] {
    const lifted = lift(window, origin);
    for (let row = 0; row < free.length; row++) trajectory[row] = dot(free[row], lifted);
    for (let step = 0; step < Math.min(inputs.length, horizon); step++)
      for (let i = 0; i < inputCount; i++) {
        const change = inputs[step][i] - (step === 0 ? 0 : inputs[step - 1][i]);
        if (change !== 0) addScaled(trajectory.subarray(step * stateCount), change, stepResponses[i]);
      }
    checkFinite(trajectory, stateCount);
    return toVector(trajectory);
  }

  return {
    heldResponse: toMatrix(held),
    lift: (window, origin) => toVector(lift(window, origin)),
    features: (window, origin) => toVector(features(window, origin)),
    freeResponse: (window, origin) => forecast(window, [], origin),
    predict(window, inputs, origin) {
      const rows = toSamples(inputs);
      checkMatrix(rows, "inputs", undefined, inputCount);
      return forecast(window, rows, origin);
    },
  };
}
