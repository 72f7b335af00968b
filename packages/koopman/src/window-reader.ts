import { checkKeys, isList, toSamples, type SamplesLike } from "@drefc/arguments";
import { checkArray, checkInteger, checkVector, isVector } from "./checks.js";
import {
  channelCount,
  EPISODE_KEYS,
  type Shape,
  type Signal,
  type Window,
  type WindowLike,
} from "./episode.js";
import type { Evaluator } from "./observables/evaluator.js";
import { lagsOf, leaves, type Observable } from "./observables/observable.js";

/** Evaluates an observable at an origin, by default the last sample. The result is overwritten by the next call. */
export type WindowReader = (window: WindowLike, origin?: number) => Float64Array;

const OTHER_KEYS = { misplaced: { origin: "It goes beside the window, not in it." } };

/** Rows are not copied or even looked through, since only the last few of a long recording are read. */
function withRows(window: WindowLike): Window {
  const ready = (signal: SamplesLike | undefined): boolean =>
    signal === undefined || (Array.isArray(signal) && isList(signal[0]));
  const { states, algebraics, inputs } = window;
  if (ready(states) && ready(algebraics) && ready(inputs)) return window as Window;
  return { states: toSamples(states), algebraics: toSamples(algebraics), inputs: toSamples(inputs) };
}

/** Wraps an evaluator in the validation of just those rows that its observable can read. */
export function createWindowReader(observable: Observable, evaluator: Evaluator, shape: Shape): WindowReader {
  const lags = lagsOf(observable);
  const reach = new Map<Signal, number>();
  for (const leaf of leaves(observable)) {
    if (!("lags" in leaf)) continue;
    // A function of the user's may read any signal; its result is validated instead.
    const signal = leaf.kind === "custom" ? "states" : (leaf.signal ?? "states");
    if (channelCount(shape, signal) > 0) reach.set(signal, Math.max(leaf.lags, reach.get(signal) ?? 0));
  }
  const reads = [...reach].map(([signal, back]) => ({ signal, back, name: `window.${signal}` }));

  return (given, givenOrigin) => {
    checkKeys("window", given, EPISODE_KEYS, OTHER_KEYS);
    const window = withRows(given);
    checkArray(window.states, "window.states");
    if (givenOrigin !== undefined) checkInteger(givenOrigin, "origin", 0, window.states.length - 1);
    const origin = givenOrigin ?? window.states.length - 1;
    if (origin < lags)
      throw new RangeError(
        `window has ${origin + 1} samples up to its origin, but the model needs ${lags + 1}.`,
      );
    for (const { signal, back, name } of reads) {
      const rows = window[signal];
      checkArray(rows, name);
      const width = channelCount(shape, signal);
      for (let k = signal === "inputs" ? origin - 1 : origin; k >= origin - back; k--)
        if (!isVector(rows?.[k], width)) checkVector(rows?.[k], `${name}[${k}]`, width);
    }
    evaluator.run(window, origin);
    const { values } = evaluator;
    for (let k = 0; k < values.length; k++)
      if (!Number.isFinite(values[k]))
        throw new RangeError("window holds values so large that the observable overflows.");
    return values;
  };
}
