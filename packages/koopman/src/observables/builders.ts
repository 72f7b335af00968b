import { checkObject } from "../checks.js";
import { checkObservable } from "./check-observable.js";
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

function checked(observable: Observable): Observable {
  checkObservable(observable, observable.kind);
  return observable;
}

/**
 * A signal now and at each of the `lags` samples before, newest first and channel by channel within a
 * sample. Inputs begin one sample back, since the input at the origin is yet to be chosen.
 *
 * @example
 * delays(0); // the state itself
 * delays(10, { signal: "algebraics", channels: [0, 2] }); // 22 values
 */
export function delays(lags: number, selection: Selection = {}): Observable {
  checkObject(selection, "selection");
  return checked({ kind: "delays", lags, ...selection });
}

/** Like `delays`, but each later sample minus the one `lags` back, which removes a level. */
export function changes(lags: number, selection: Selection = {}): Observable {
  checkObject(selection, "selection");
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
  checkObject(options, "options", ["minDegree"]);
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
  checkObject(options, "options");
  return checked({ kind: "radialBasis", of, ...options });
}

/** Random Fourier features cos(ω·x + b). Twice the mean of their products approaches the Gaussian kernel. */
export function randomFourier(of: Observable, options: KernelOptions): Observable {
  checkObject(options, "options");
  return checked({ kind: "randomFourier", of, ...options });
}

/**
 * A function of your own. JSON keeps its name but not its code, so pass it to `loadModel` again.
 *
 * @example
 * custom({ name: "sine", lags: 0, size: 1, evaluate: ({ states }) => [Math.sin(states[0][0])] });
 */
export function custom(definition: CustomDefinition): Observable {
  checkObject(definition, "definition");
  if (typeof definition.evaluate !== "function")
    throw new TypeError("definition.evaluate must be a function.");
  return checked({ kind: "custom", ...definition });
}

/** How many samples an observable reads, the origin included. */
export function windowLength(observable: Observable): number {
  checkObservable(observable, "observable");
  return lagsOf(observable) + 1;
}
