import { checkKeys, checkObject, toRows, type Given } from "@drefc/arguments";
import type { Matrix } from "./algebra/rows.js";
import { checkInteger, checkMatrix } from "./checks.js";
import type { Shape } from "./episode.js";
import { MOST_VALUES, readObservable } from "./observables/check-observable.js";
import { compile } from "./observables/compile.js";
import type { Evaluator } from "./observables/evaluator.js";
import type { Observable } from "./observables/observable.js";

export const FORMAT_VERSION = 1;

/**
 * A linear model over observables: g₀ = observable(window), g⁺ = A g + B u, state = C g.
 * It is plain data: `JSON.stringify` saves it, and `loadModel` reads it back.
 */
export interface KoopmanModel extends Shape {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** Gives the n values of the lifted state g. */
  readonly observable: Observable;
  /** n × n. */
  readonly A: Matrix;
  /** n × inputCount. */
  readonly B: Matrix;
  /** stateCount × n. */
  readonly C: Matrix;
}

const KEYS = ["formatVersion", "stateCount", "algebraicCount", "inputCount", "observable", "A", "B", "C"];

/** Validates the fields of a model that say what it is, before any of its numbers, and gives it with plain arrays. */
export function readModelLayout(model: Given<KoopmanModel>): KoopmanModel {
  checkObject("model", model);
  if ("model" in model) throw new TypeError("model is a whole fit. Pass its model: fit.model.");
  // A later format may have keys of its own, so its version is the thing to report.
  if (!(model.formatVersion > FORMAT_VERSION)) checkKeys("model", model, KEYS);
  checkInteger(model.formatVersion, "model.formatVersion", 1);
  if (model.formatVersion > FORMAT_VERSION)
    throw new RangeError(
      `model.formatVersion is ${model.formatVersion}, but this release reads up to ${FORMAT_VERSION}. Update @drefc/koopman.`,
    );
  checkInteger(model.stateCount, "model.stateCount", 1, MOST_VALUES);
  checkInteger(model.algebraicCount, "model.algebraicCount", 0, MOST_VALUES);
  checkInteger(model.inputCount, "model.inputCount", 0, MOST_VALUES);
  const observable = readObservable(model.observable, "model.observable");
  return { ...model, observable, A: toRows(model.A), B: toRows(model.B), C: toRows(model.C) };
}

/** Validates a whole model, and gives it with its observable ready to run. */
export function readModel(given: Given<KoopmanModel>): { model: KoopmanModel; evaluator: Evaluator } {
  const model = readModelLayout(given);
  const evaluator = compile(model.observable, model, "model.observable");
  const order = evaluator.values.length;
  if (order === 0) throw new RangeError("model.observable gives no values.");
  checkMatrix(model.A, "model.A", order, order);
  checkMatrix(model.B, "model.B", order, model.inputCount);
  checkMatrix(model.C, "model.C", model.stateCount, order);
  return { model, evaluator };
}
