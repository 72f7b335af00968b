import { toList, toRows } from "@drefc/arguments";
import type { Matrix } from "../algebra/rows.js";
import { checkInteger, checkVector, isVector } from "../checks.js";
import { channelCount, type Shape } from "../episode.js";
import { MOST_VALUES } from "./check-observable.js";
import type { Evaluator } from "./evaluator.js";
import type { OfKind } from "./observable.js";

/** Reads delays or changes from a window. */
export function delayEvaluator(observable: OfKind<"delays">, shape: Shape, name: string): Evaluator {
  const { kind, lags, signal = "states", stride = 1 } = observable;
  const available = channelCount(shape, signal);
  const channels = Int32Array.from(observable.channels ?? Array(available).keys());
  observable.channels?.forEach((channel, k) => {
    if (channel >= available)
      throw new RangeError(`${name}.channels[${k}] is ${channel}, but ${signal} has ${available} channels.`);
  });
  const isChange = kind === "changes";
  const newest = signal === "inputs" ? 1 : 0;
  const sampleCount = channels.length && Math.floor((lags - Number(isChange) - newest) / stride) + 1;
  checkInteger(sampleCount * channels.length, `The size of ${name}`, 0, MOST_VALUES);

  const values = new Float64Array(sampleCount * channels.length);
  return {
    values,
    run(window, origin) {
      const rows = window[signal] as Matrix;
      for (let sample = 0, at = 0; sample < sampleCount; sample++) {
        const row = rows[origin - newest - sample * stride];
        const first = rows[origin - lags];
        for (let k = 0; k < channels.length; k++)
          values[at++] = isChange ? row[channels[k]] - first[channels[k]] : row[channels[k]];
      }
    },
  };
}

/** Calls the user's function on a window cut off at the origin, so that it cannot see the future. */
export function customEvaluator(observable: OfKind<"custom">, name: string): Evaluator {
  const { lags, size, evaluate } = observable;
  if (typeof evaluate !== "function")
    throw new TypeError(
      `${name} needs the function "${observable.name}". Pass it in loadModel(saved, { functions }).`,
    );
  const values = new Float64Array(size);
  return {
    values,
    run({ states, algebraics, inputs }, origin) {
      const result = toList(
        evaluate({
          states: toRows(states.slice(origin - lags, origin + 1)),
          algebraics: toRows(algebraics?.slice(origin - lags, origin + 1)),
          inputs: toRows(inputs?.slice(origin - lags, origin)),
        }),
      );
      if (!isVector(result, size)) checkVector(result, `The result of "${observable.name}"`, size);
      values.set(result);
    },
  };
}
