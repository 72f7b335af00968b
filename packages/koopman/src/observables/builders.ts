import { checkKeys, toSamples, type Given, type SamplesLike } from "@drefc/arguments";
import type { Matrix } from "../algebra/rows.js";
import { readObservable } from "./check-observable.js";
import { lagsOf, type CustomDefinition, type Observable, type Selection } from "./observable.js";

/** The size and the scale of a set of kernel features. */
export interface KernelOptions {
  /** How many features. */
  readonly count: number;
  /** The Gaussian kernel's length scale. Default: the root mean square distance of the data from their mean. */
  readonly width?: number;
  /** Default: 1. */
  readonly seed?: number;
}

/** The centres of thin-plate splines: how many to draw from the training data, or the centres themselves. */
export type ThinPlateOptions = Omit<KernelOptions, "width"> | { readonly centres: Matrix };

const SELECTION_KEYS = ["signal", "channels", "stride"];
const KERNEL_KEYS = ["count", "width", "seed"];
const CUSTOM_KEYS = ["name", "lags", "size", "evaluate"];

function checked(observable: Given<Observable>): Observable {
  return readObservable(observable, observable.kind);
}

/**
 * A signal now and at each of the `lags` samples before, newest first and channel by channel within a
 * sample. Inputs begin one sample back, since the input at the origin is yet to be chosen.
 *
 * @example
 * delays(0); // the state itself
 * delays(10, { signal: "algebraics", channels: [0, 2] }); // 22 values
 */
export function delays(lags: number, selection: Given<Selection> = {}): Observable {
  checkKeys("selection", selection, SELECTION_KEYS);
  return checked({ kind: "delays", lags, ...selection });
}

/** Like `delays`, but each later sample minus the one `lags` back, which removes a level. */
export function changes(lags: number, selection: Given<Selection> = {}): Observable {
  checkKeys("selection", selection, SELECTION_KEYS);
  return checked({ kind: "changes", lags, ...selection });
}

/** The single value 1. It gives `fitEdmd` an offset; `fitMultiStep` has one already. */
export function constant(): Observable {
  return { kind: "constant" };
}

/** Several observables, one after another. */
export function concat(...parts: readonly Observable[]): Observable {
  return checked({ kind: "concat", parts });
}

/**
 * Every product of `minDegree` (default 1) to `degree` values of `of`, lowest degree first.
 *
 * @example
 * polynomial(delays(0), 2); // for a state (x, y): x, y, x², xy, y²
 */
export function polynomial(
  of: Observable,
  degree: number,
  options: { readonly minDegree?: number } = {},
): Observable {
  checkKeys("options", options, ["minDegree"]);
  return checked({ kind: "polynomial", of, degree, minDegree: options.minDegree ?? 1 });
}

/** Each value of `of`, moved and scaled to mean 0 and deviation 1 over the training origins. */
export function standardize(of: Observable): Observable {
  return checked({ kind: "standardize", of });
}

/**
 * The scores on the `count` leading principal components of `of`, each with variance 1; fewer if the
 * training data span fewer. Wrap `of` in `standardize` when its values differ in unit.
 */
export function principalComponents(of: Observable, count: number): Observable {
  return checked({ kind: "principalComponents", of, count });
}

/** Gaussian bumps around centres drawn from the training data by k-means++ seeding. */
export function radialBasis(of: Observable, options: KernelOptions): Observable {
  checkKeys("options", options, KERNEL_KEYS);
  return checked({ kind: "radialBasis", of, ...options });
}

/**
 * Thin-plate radial bases r² log r, which have no width to choose. r is the distance from a centre, drawn as in
 * `radialBasis` unless the centres are given. Wrap `of` in `standardize` when its values differ in unit.
 *
 * @example
 * concat(delays(0), thinPlate(delays(0), { count: 50 }));
 */
export function thinPlate(of: Observable, options: Given<ThinPlateOptions>): Observable {
  checkKeys("options", options, ["count", "seed", "centres"]);
  const { count, seed, centres } = options as KernelOptions & { readonly centres?: SamplesLike };
  if (centres === undefined) return checked({ kind: "thinPlate", of, count, seed });
  if (count !== undefined || seed !== undefined)
    throw new RangeError("options has centres, so none are drawn. Leave out count and seed.");
  return checked({ kind: "thinPlates", of, centres: toSamples(centres) });
}

/** Random Fourier features cos(ω·x + b). Twice the mean of their products approaches the Gaussian kernel. */
export function randomFourier(of: Observable, options: KernelOptions): Observable {
  checkKeys("options", options, KERNEL_KEYS);
  return checked({ kind: "randomFourier", of, ...options });
}

/**
 * A function of your own. JSON keeps its name but not its code, so pass it to `loadModel` again.
 *
 * @example
 * custom({ name: "sine", lags: 0, size: 1, evaluate: ({ states }) => [Math.sin(states[0][0])] });
 */
export function custom(definition: CustomDefinition): Observable {
  checkKeys("definition", definition, CUSTOM_KEYS, { carried: [["kind", ...CUSTOM_KEYS]] });
  if (typeof definition.evaluate !== "function")
    throw new TypeError("definition.evaluate must be a function.");
  return checked({ kind: "custom", ...definition });
}

/** How many samples an observable reads, the origin included. */
export function windowLength(observable: Observable): number {
  return lagsOf(readObservable(observable, "observable")) + 1;
}
