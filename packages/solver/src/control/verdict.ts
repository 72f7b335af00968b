import { dot } from "../dot.js";
import { largestOf, termsOf } from "../quadratic/constraints.js";
import type { ActiveConstraint } from "../quadratic/quadratic-solver.js";
import { roundedZero } from "../quadratic/rounded-zero.js";
import type { Demand } from "./situation.js";

/** What every control result holds. */
interface ControlAction {
  /** The value of each variable, always within its bounds. */
  readonly action: readonly number[];
  /** uᵀRu, without any penalty on moves or shortfall. */
  readonly cost: number;
  /** The response under the action, for each row. */
  readonly predicted: readonly number[];
  /** False when a cap or lost precision stopped the proof that no action is better. The status is still true of this action. */
  readonly optimal: boolean;
  /** The constraints with a positive multiplier. With `steps`, they are those of the last continuous subproblem. */
  readonly active: readonly ActiveConstraint<
    "limit" | "ceiling" | "lower" | "upper" | "rampUp" | "rampDown"
  >[];
}

/** Whether the action meets the limit, found by putting it back into every row. */
export type Verdict =
  | { readonly status: "feasible"; readonly shortfall: 0 }
  | {
      /** `softened`: a shortfall was accepted at its price. `infeasible`: the action is the best effort. */
      readonly status: "softened" | "infeasible";
      /** The largest limit + margin − predicted, or predicted − ceiling. */
      readonly shortfall: number;
      /** The row where it occurs. */
      readonly worstRow: number;
    };

/** An action and the verdict on it. */
export type ControlResult = ControlAction & Verdict;

/** A row holds when it is short by no more than this share of the inputs' effect on it, or by rounding. */
const RELATIVE = 2e-9;

/** An input that was blended from others carries this share of them as rounding. */
const BLENDED = 1e-13;

/**
 * Predicts the response from the caller's own matrix, apart from the solver, and compares it with the demand.
 * `sources` is the size of the numbers that each input was worked out from.
 */
export function judge(
  forcedResponse: readonly (readonly number[])[],
  inputs: readonly number[],
  { free, required, allowed }: Demand,
  soft: boolean,
  sources: readonly number[] = inputs,
): { predicted: number[]; verdict: Verdict } {
  const predicted = free.slice();
  let largest: number | undefined;
  let shortfall = 0;
  let worstRow = -1;
  for (let row = 0; row < free.length; row++) {
    const entries = forcedResponse[row];
    predicted[row] += dot(entries, inputs);
    let gap = required[row] - predicted[row];
    if (allowed) gap = Math.max(gap, predicted[row] - allowed[row]);
    if (gap <= shortfall) continue;
    const tolerance =
      RELATIVE * termsOf(entries, 0, inputs) +
      BLENDED * termsOf(entries, 0, sources) +
      4 * Number.EPSILON * Math.abs(free[row]);
    if (gap <= tolerance && gap < Infinity) continue;
    if (gap <= roundedZero(entries, (largest ??= Math.max(largestOf(free), largestOf(inputs))))) continue;
    shortfall = gap;
    worstRow = row;
  }
  if (worstRow < 0) return { predicted, verdict: { status: "feasible", shortfall: 0 } };
  return { predicted, verdict: { status: soft ? "softened" : "infeasible", shortfall, worstRow } };
}
