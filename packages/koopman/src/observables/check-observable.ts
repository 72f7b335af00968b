import { checkKeys, checkObject, toList, toRows, type Given } from "@drefc/arguments";
import { checkArray, checkChoice, checkInteger, checkPositive, checkSeed, checkVector } from "../checks.js";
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
  thinPlates: ["of", "centres"],
  thinPlate: ["of", "count", "seed"],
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

const CONVERSIONS = {
  channels: toList,
  means: toList,
  deviations: toList,
  offsets: toList,
  weights: toRows,
  centres: toRows,
};

/** A copy with plain arrays. It validates all that does not depend on the data's shape; `compile` validates the rest. */
export function readObservable(given: Given<Observable>, name: string, depth: number = 0): Observable {
  if (depth > MOST_DEPTH) throw new RangeError(`An observable may be nested at most ${MOST_DEPTH} deep.`);
  checkObject(name, given);
  checkChoice(given.kind, `${name}.kind`, Object.keys(KEYS));
  checkKeys(name, given, ["kind", ...KEYS[given.kind]]);
  const copy: Record<string, unknown> = { ...given };
  for (const [key, convert] of Object.entries(CONVERSIONS))
    if (copy[key] !== undefined) copy[key] = convert(copy[key] as never);
  if (KEYS[given.kind].includes("of"))
    copy.of = readObservable(copy.of as Observable, `${name}.of`, depth + 1);
  if (given.kind === "concat") {
    checkArray(given.parts, `${name}.parts`);
    copy.parts = Array.from(given.parts, (part, k) => readObservable(part, `${name}.parts[${k}]`, depth + 1));
  }
  checkNumbers(copy as Observable, name);
  return copy as Observable;
}

function checkNumbers(observable: Observable, name: string): void {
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
    case "thinPlate":
    case "radialBasis":
    case "randomFourier":
      checkInteger(observable.count, `${name}.count`, 1, MOST_VALUES);
      if ("width" in observable && observable.width !== undefined)
        checkPositive(observable.width, `${name}.width`);
      return checkSeed(observable.seed, `${name}.seed`);
  }
}
