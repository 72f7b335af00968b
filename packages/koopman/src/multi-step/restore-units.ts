import { dot, identity, multiply, toMatrix, type Rows } from "../algebra/rows.js";
import type { Observable } from "../observables/observable.js";
import { stateCoordinates } from "./coordinates.js";
import type { Scales } from "./problem.js";

/** A model of the problem without units. */
export interface LiftedSystem {
  readonly A: Rows;
  readonly B: Rows;
  readonly C: Rows;
  /** From the intercept and the standardised features to g₀. */
  readonly lifting: Rows;
}

/** A layer on the intercept and the standardised features, as one on the features themselves. */
export function unstandardize(layer: Rows, scales: Scales): { weights: number[][]; offsets: number[] } {
  const means = Float64Array.from(scales.featureMeans);
  const weights = layer.map((row) => row.slice(1).map((value, k) => value / scales.features[k]));
  return { weights: toMatrix(weights), offsets: layer.map((row, k) => row[0] - dot(weights[k], means) + 0) };
}

/** The system in the data's units, with the states as the first entries of g wherever that is possible. */
export function restoreUnits(
  system: LiftedSystem,
  scales: Scales,
  dictionary: Observable,
): { observable: Observable; A: Rows; B: Rows; C: Rows } {
  let { A, lifting } = system;
  let B: Rows = system.B.map((row) => row.map((value, i) => value / scales.inputs[i]));
  let C: Rows = system.C.map((row, j) => row.map((value) => value * scales.states[j]));
  const change = stateCoordinates(C);
  if (change) {
    [A, B, lifting] = [multiply(A, change.backward), B, lifting].map((rows) =>
      multiply(change.forward, rows),
    );
    C = identity(A.length).slice(0, C.length);
  }
  return { observable: { kind: "affine", of: dictionary, ...unstandardize(lifting, scales) }, A, B, C };
}
