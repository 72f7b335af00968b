import { dot, toRows } from "../algebra/rows.js";
import { checkMatrix, checkVector } from "../checks.js";
import type { Shape } from "../episode.js";
import type { Evaluator } from "./evaluator.js";
import type { Observable } from "./observable.js";
import { polynomialEvaluator } from "./polynomial-evaluator.js";
import { customEvaluator, delayEvaluator } from "./window-evaluators.js";

const ACTIVATIONS = { affine: (x: number): number => x, cosine: Math.cos, tanh: Math.tanh };

// The radial profiles, as functions of the squared distance.

function gaussian(width: number): (squared: number) => number {
  const rate = -0.5 / width ** 2;
  return (squared) => Math.exp(rate * squared);
}

function thinPlate(squared: number): number {
  return squared === 0 ? 0 : 0.5 * squared * Math.log(squared);
}

/** Prepares a fitted observable for data of this shape, and validates the sizes of its parts. */
export function compile(observable: Observable, shape: Shape, name: string): Evaluator {
  switch (observable.kind) {
    case "delays":
    case "changes":
      return delayEvaluator(observable, shape, name);
    case "custom":
      return customEvaluator(observable, name);
    case "constant":
      return { values: Float64Array.of(1), run: () => undefined };
    case "concat":
      return joined(observable.parts.map((part, k) => compile(part, shape, `${name}.parts[${k}]`)));
  }

  const inner = compile(observable.of, shape, `${name}.of`);
  const x = inner.values;
  switch (observable.kind) {
    case "polynomial":
      return polynomialEvaluator(observable, inner, name);
    case "scaled": {
      checkVector(observable.means, `${name}.means`, x.length);
      checkVector(observable.deviations, `${name}.deviations`, x.length);
      const [means, deviations] = toRows([observable.means, observable.deviations]);
      return mapped(inner, x.length, (values) => {
        for (let k = 0; k < x.length; k++) values[k] = (x[k] - means[k]) / deviations[k];
      });
    }
    case "affine":
    case "cosine":
    case "tanh": {
      checkMatrix(observable.weights, `${name}.weights`, undefined, x.length);
      checkVector(observable.offsets, `${name}.offsets`, observable.weights.length);
      const [weights, offsets] = [toRows(observable.weights), Float64Array.from(observable.offsets)];
      const activate = ACTIVATIONS[observable.kind];
      return mapped(inner, weights.length, (values) => {
        for (let k = 0; k < weights.length; k++) values[k] = activate(dot(weights[k], x) + offsets[k]);
      });
    }
    case "gaussians":
    case "thinPlates": {
      checkMatrix(observable.centres, `${name}.centres`, undefined, x.length);
      const centres = toRows(observable.centres);
      const profile = observable.kind === "gaussians" ? gaussian(observable.width) : thinPlate;
      return mapped(inner, centres.length, (values) => {
        for (let k = 0; k < centres.length; k++) values[k] = profile(distanceSquared(centres[k], x));
      });
    }
    default:
      throw new RangeError(`${name} is a "${observable.kind}" that has not been fitted. Use a fitted model.`);
  }
}

export function distanceSquared(from: Float64Array, to: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < from.length; k++) sum += (from[k] - to[k]) * (from[k] - to[k]);
  return sum;
}

function mapped(inner: Evaluator, size: number, fill: (values: Float64Array) => void): Evaluator {
  const values = new Float64Array(size);
  return {
    values,
    run(window, origin) {
      inner.run(window, origin);
      fill(values);
    },
  };
}

function joined(parts: readonly Evaluator[]): Evaluator {
  const values = new Float64Array(parts.reduce((size, part) => size + part.values.length, 0));
  return {
    values,
    run(window, origin) {
      let offset = 0;
      for (const part of parts) {
        part.run(window, origin);
        values.set(part.values, offset);
        offset += part.values.length;
      }
    },
  };
}
