import { dot, identity, multiply, toMatrix, toVector, type Rows } from "../algebra/rows.js";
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
  /** Tanh layers on the same, each with its bias first, whose `readOut` is added to g₀. */
  readonly network?: { readonly layers: readonly Rows[]; readonly readOut: Rows };
}

interface Layer {
  readonly weights: number[][];
  readonly offsets: number[];
}

/** The system in the data's units, with the states as the first entries of g wherever that is possible. */
export function restoreUnits(
  system: LiftedSystem,
  scales: Scales,
  dictionary: Observable,
): { observable: Observable; A: Rows; B: Rows; C: Rows } {
  const C = system.C.map((row, j) => row.map((value) => value * scales.states[j]));
  const unit = identity(system.A.length);
  const change = stateCoordinates(C);
  const { forward, backward } = change ?? { forward: unit, backward: unit };
  const { weights, offsets } = unstandardize(multiply(forward, system.lifting), scales);

  let observable: Observable = { kind: "affine", of: dictionary, weights, offsets };
  if (system.network) {
    const readOut = toMatrix(multiply(forward, system.network.readOut));
    const of: Observable = {
      kind: "concat",
      parts: [dictionary, stack(system.network.layers, scales, dictionary)],
    };
    observable = { kind: "affine", of, weights: weights.map((row, k) => [...row, ...readOut[k]]), offsets };
  }
  return {
    observable,
    A: multiply(forward, multiply(system.A, backward)),
    B: multiply(forward, system.B).map((row) => row.map((value, i) => value / scales.inputs[i])),
    C: change ? unit.slice(0, C.length) : C,
  };
}

function stack(layers: readonly Rows[], scales: Scales, dictionary: Observable): Observable {
  const split = (layer: Rows): Layer => ({
    weights: layer.map((row) => toVector(row.subarray(1))),
    offsets: layer.map((row) => row[0]),
  });
  return layers.reduce<Observable>(
    (of, layer, l) => ({ kind: "tanh", of, ...(l === 0 ? unstandardize(layer, scales) : split(layer)) }),
    dictionary,
  );
}

/** A layer on the intercept and the standardised features, as one on the features themselves. */
function unstandardize(layer: Rows, scales: Scales): Layer {
  const means = Float64Array.from(scales.featureMeans);
  const weights = layer.map((row) => row.slice(1).map((value, k) => value / scales.features[k]));
  return { weights: toMatrix(weights), offsets: layer.map((row, k) => row[0] - dot(weights[k], means) + 0) };
}
