import {
  checkArray,
  checkChoice,
  checkInteger,
  checkObject,
  checkPositive,
  checkSeed,
  checkVector,
} from "../checks.js";
import type { Observable } from "./observable.js";

const WINDOW_KEYS = ["lags", "signal", "channels", "stride"];
const LAYER_KEYS = ["of", "weights", "offsets"];
const KERNEL_KEYS = ["of", "count", "width", "seed"];
const KEYS: Record<Observable["kind"], readonly string[]> = {
  delays: WINDOW_KEYS,
  changes: WINDOW_KEYS,
  custom: ["name", "lags", "size", "evaluate"],
  constant: [],
  concat: ["parts"],
  polynomial: ["of", "degree", "minDegree"],
  scaled: ["of", "means", "deviations"],
  affine: LAYER_KEYS,
  cosine: LAYER_KEYS,
  tanh: LAYER_KEYS,
  gaussians: ["of", "centres", "width"],
  standardize: ["of"],
  principalComponents: ["of", "count"],
  radialBasis: KERNEL_KEYS,
  randomFourier: KERNEL_KEYS,
};

const MOST_LAGS = 100_000;
const MOST_DEGREE = 20;
const MOST_DEPTH = 100;

/** The most values that any part of an observable may give. */
export const MOST_VALUES = 1_000_000;

/** Validates all that does not depend on the data's shape; `compile` validates the rest. */
export function checkObservable(observable: Observable, name: string, depth: number = 0): void {
  if (depth > MOST_DEPTH) throw new RangeError(`An observable may be nested at most ${MOST_DEPTH} deep.`);
  checkObject(observable, name);
  checkChoice(observable.kind, `${name}.kind`, Object.keys(KEYS));
  checkObject(observable, name, ["kind", ...KEYS[observable.kind]]);
  if (KEYS[observable.kind].includes("of"))
    checkObservable((observable as { of: Observable }).of, `${name}.of`, depth + 1);

  switch (observable.kind) {
    case "delays":
    case "changes": {
      const { kind, lags, signal = "states", channels = [], stride = 1 } = observable;
      checkChoice(signal, `${name}.signal`, ["states", "algebraics", "inputs"]);
      checkInteger(lags, `${name}.lags`, Number(signal === "inputs") + Number(kind === "changes"), MOST_LAGS);
      checkInteger(stride, `${name}.stride`, 1);
      checkArray(channels, `${name}.channels`);
      for (const [k, channel] of channels.entries()) checkInteger(channel, `${name}.channels[${k}]`, 0);
      return;
    }
    case "custom":
      if (typeof observable.name !== "string") throw new TypeError(`${name}.name must be a string.`);
      checkInteger(observable.lags, `${name}.lags`, 0, MOST_LAGS);
      checkInteger(observable.size, `${name}.size`, 1, MOST_VALUES);
      return;
    case "concat":
      checkArray(observable.parts, `${name}.parts`);
      for (const [k, part] of observable.parts.entries())
        checkObservable(part, `${name}.parts[${k}]`, depth + 1);
      return;
    case "polynomial":
      checkInteger(observable.degree, `${name}.degree`, 1, MOST_DEGREE);
      return checkInteger(observable.minDegree, `${name}.minDegree`, 0, observable.degree);
    case "scaled":
      checkVector(observable.deviations, `${name}.deviations`);
      return observable.deviations.forEach((value, k) => checkPositive(value, `${name}.deviations[${k}]`));
    case "gaussians":
      return checkPositive(observable.width, `${name}.width`);
    case "principalComponents":
      return checkInteger(observable.count, `${name}.count`, 1);
    case "radialBasis":
    case "randomFourier":
      checkInteger(observable.count, `${name}.count`, 1, MOST_VALUES);
      if (observable.width !== undefined) checkPositive(observable.width, `${name}.width`);
      return checkSeed(observable.seed, `${name}.seed`);
  }
}
