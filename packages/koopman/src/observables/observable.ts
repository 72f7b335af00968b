import type { Matrix } from "../algebra/rows.js";
import type { Signal, Window } from "../episode.js";

/** Which part of a window to read. */
export interface Selection {
  /** Default: "states". */
  readonly signal?: Signal;
  /** Indices of the channels. Default: all. */
  readonly channels?: readonly number[];
  /** Take every `stride`th sample, counting back from the newest. Default: 1. */
  readonly stride?: number;
}

/** A function of the user's own. */
export interface CustomDefinition {
  /** The key under which `loadModel` is given the function again. */
  readonly name: string;
  /** How far back it looks. Its window holds `lags` + 1 samples and `lags` rows of inputs. */
  readonly lags: number;
  /** How many values it gives. */
  readonly size: number;
  readonly evaluate: (window: Window) => ArrayLike<number>;
}

/**
 * A function from a window to a vector, described as data. Make one with `delays`, `polynomial` and the like. Fitting
 * replaces each kind that learns from data by a kind that holds what it learned.
 */
export type Observable =
  | ({ readonly kind: "delays" | "changes"; readonly lags: number } & Selection)
  | ({ readonly kind: "custom" } & CustomDefinition)
  | { readonly kind: "constant" }
  | { readonly kind: "concat"; readonly parts: readonly Observable[] }
  | {
      readonly kind: "polynomial";
      readonly of: Observable;
      readonly degree: number;
      readonly minDegree: number;
    }
  | {
      /** (x − means) / deviations, entry by entry. */
      readonly kind: "scaled";
      readonly of: Observable;
      readonly means: readonly number[];
      readonly deviations: readonly number[];
    }
  | {
      /** weights · x + offsets, alone or through a cosine or a hyperbolic tangent. */
      readonly kind: "affine" | "cosine" | "tanh";
      readonly of: Observable;
      readonly weights: Matrix;
      readonly offsets: readonly number[];
    }
  | {
      /** exp(−‖x − centre‖² / (2 width²)) for each centre. */
      readonly kind: "gaussians";
      readonly of: Observable;
      readonly centres: Matrix;
      readonly width: number;
    }
  | {
      /** r² log r, with r = ‖x − centre‖, for each centre. */
      readonly kind: "thinPlates";
      readonly of: Observable;
      readonly centres: Matrix;
    }
  | { readonly kind: "thinPlate"; readonly of: Observable; readonly count: number; readonly seed?: number }
  | { readonly kind: "standardize"; readonly of: Observable }
  | { readonly kind: "principalComponents"; readonly of: Observable; readonly count: number }
  | {
      readonly kind: "radialBasis" | "randomFourier";
      readonly of: Observable;
      readonly count: number;
      readonly width?: number;
      readonly seed?: number;
    };

/** The member of the union that covers `Kind`. */
export type OfKind<Kind extends Observable["kind"], Member = Observable> = Member extends {
  kind: infer Kinds;
}
  ? Kind extends Kinds
    ? Member
    : never
  : never;

/** The parts of an observable that are built on no other. */
export function leaves(observable: Observable): Observable[] {
  if (observable.kind === "concat") return observable.parts.flatMap(leaves);
  return "of" in observable ? leaves(observable.of) : [observable];
}

/** How many samples before the origin an observable reads. */
export function lagsOf(observable: Observable): number {
  return leaves(observable).reduce((most, leaf) => Math.max(most, "lags" in leaf ? leaf.lags : 0), 0);
}
