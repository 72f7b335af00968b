import type { ActiveConstraint } from "../quadratic/quadratic-solver.js";
import type { Demand } from "./situation.js";

/** What every control result holds. */
interface ControlAction {
  /** The value of each variable, always within its bounds. */
  readonly action: readonly number[];
  /** uᵀRu, without any penalty on moves or shortfall. */
  readonly cost: number;
  /** The response under the action, for each row. */
  readonly predicted: readonly number[];
  /** False when a cap stopped the proof that no action is better. The status is still true of this action. */
  readonly optimal: boolean;
  /** The constraints with a positive multiplier. With `steps`, they are those of the last continuous subproblem. */
  readonly active: readonly ActiveConstraint<"limit" | "lower" | "upper" | "rampUp" | "rampDown">[];
}

/** Whether the action meets the limit, found by putting it back into every row. */
export type Verdict =
  | { readonly status: "feasible"; readonly shortfall: 0 }
  | {
      /** `softened`: a shortfall was accepted at its price. `infeasible`: the action is the best effort. */
      readonly status: "softened" | "infeasible";
      /** The largest limit + margin − predicted. */
      readonly shortfall: number;
      /** The row where it occurs. */
      readonly worstRow: number;
    };

/** An action and the verdict on it. */
export type ControlResult = ControlAction & Verdict;

/** A row holds when it is short by no more than this share of the inputs' effect on it, or by rounding. */
const RELATIVE = 2e-9;

/** Predicts the response from the caller's own matrix, apart from the solver, and compares it with the demand. */
export function judge(
  forcedResponse: readonly (readonly number[])[],
  inputs: readonly number[],
  { free, required }: Demand,
  soft: boolean,
): { predicted: number[]; verdict: Verdict } {
  const predicted = free.slice();
  const tolerances = free.slice();
  let largestEffect = 0;
  for (let row = 0; row < free.length; row++) {
    const entries = forcedResponse[row];
    let effect = 0;
    let size = 0;
    for (let column = 0; column < inputs.length; column++) {
      const term = entries[column] * inputs[column];
      effect += term;
      size += Math.abs(term);
    }
    predicted[row] += effect;
    tolerances[row] = RELATIVE * size + 4 * Number.EPSILON * Math.abs(free[row]);
    if (size > largestEffect) largestEffect = size;
  }
  let shortfall = 0;
  let worstRow = -1;
  for (let row = 0; row < free.length; row++) {
    const gap = required[row] - predicted[row];
    if (gap <= shortfall || gap <= tolerances[row] + 1e-12 * largestEffect) continue;
    shortfall = gap;
    worstRow = row;
  }
  if (worstRow < 0) return { predicted, verdict: { status: "feasible", shortfall: 0 } };
  return { predicted, verdict: { status: soft ? "softened" : "infeasible", shortfall, worstRow } };
}
