import type { Matrix } from "./algebra/rows.js";
import { checkInteger, checkMatrix, checkObject } from "./checks.js";
import type { Shape } from "./episode.js";
import { checkObservable, MOST_VALUES } from "./observables/check-observable.js";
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

/** Validates the fields of a model that say what it is, before any of its numbers. */
export function checkModelLayout(model: KoopmanModel): void {
  checkObject(model, "model");
  checkInteger(model.formatVersion, "model.formatVersion", 1);
  if (model.formatVersion > FORMAT_VERSION)
    throw new RangeError(
      `model.formatVersion is ${model.formatVersion}, but this release reads up to ${FORMAT_VERSION}. Update @drefc/koopman.`,
    );
  checkObject(model, "model", KEYS);
  checkInteger(model.stateCount, "model.stateCount", 1, MOST_VALUES);
  checkInteger(model.algebraicCount, "model.algebraicCount", 0, MOST_VALUES);
  checkInteger(model.inputCount, "model.inputCount", 0, MOST_VALUES);
  checkObservable(model.observable, "model.observable");
}

/** Validates a whole model, and gives its observable ready to run. */
export function checkModel(model: KoopmanModel): Evaluator {
  checkModelLayout(model);
  const evaluator = compile(model.observable, model, "model.observable");
  const order = evaluator.values.length;
  if (order === 0) throw new RangeError("model.observable gives no values.");
  checkMatrix(model.A, "model.A", order, order);
  checkMatrix(model.B, "model.B", order, model.inputCount);
  checkMatrix(model.C, "model.C", model.stateCount, order);
  return evaluator;
}
