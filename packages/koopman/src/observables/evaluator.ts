import type { Window } from "../episode.js";

/** An observable ready to run. It trusts its window, and writes its result over `values`. */
export interface Evaluator {
  readonly values: Float64Array;
  readonly run: (window: Window, origin: number) => void;
}
