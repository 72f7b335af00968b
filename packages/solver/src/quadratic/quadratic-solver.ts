import { clamp, type Box } from "./box.js";
import {
  residueOf,
  termsOf,
  withBoundRows,
  type Proposal,
  type Rows,
  type StandardForm,
} from "./constraints.js";
import { solveDualActiveSet } from "./dual-active-set.js";
import { firstAttempt } from "./first-attempt.js";
import { isOptimal, type Tolerance } from "./optimality.js";
import { whitenRows } from "./whitened-rows.js";

/** What changes between solves. A floor of -Infinity switches its row off. */
interface QuadraticTask {
  readonly linear: readonly number[];
  readonly floors: readonly number[];
  readonly box: Box;
}

/** A constraint that holds the solution back, and the rate at which the optimum rises as it is tightened. */
export interface ActiveConstraint<Kind extends string> {
  readonly kind: Kind;
  /** The row, or for a bound or ramp the variable. */
  readonly index: number;
  readonly multiplier: number;
}

/** A checked optimum. */
export interface QuadraticOptimum {
  readonly status: "optimal";
  readonly solution: number[];
  readonly active: ActiveConstraint<"row" | "lower" | "upper">[];
}

type QuadraticOutcome = QuadraticOptimum | { readonly status: "infeasible" | "stalled" };

/** Constraints that are likely to bind. */
export type Hint = readonly Omit<QuadraticOptimum["active"][number], "multiplier">[];

/** Solves one task. The constraints in `hint` are tried first; they change the time, not the optimum. */
export type QuadraticSolver = (task: QuadraticTask, hint?: Hint) => QuadraticOutcome;

/** What `optimal` promises. */
const PROMISED: Tolerance = { constraint: 1e-9, curvature: 1e-9, prices: 1e-12 };

/**
 * Prepares min ½xᵀHx + linear·x subject to rows·x ≥ floors and bounds, for checked input.
 *
 * quadprog goes first. Unless its answer passes the check, the dual active-set method takes over from there.
 */
export function createQuadraticSolver(hessian: number[][], callerRows: Rows): QuadraticSolver {
  const size = hessian.length;
  const rows = withBoundRows(callerRows, size);
  const space = whitenRows(hessian, rows);
  const firstOf = { row: 0, lower: callerRows.length, upper: callerRows.length + size };

  function describe({ x, working, multipliers }: Proposal): QuadraticOptimum {
    const active: QuadraticOptimum["active"] = [];
    for (const [place, index] of working.entries()) {
      if (!(multipliers[place] > 0)) continue;
      const kind = index < firstOf.lower ? "row" : index < firstOf.upper ? "lower" : "upper";
      active.push({ kind, index: index - firstOf[kind], multiplier: multipliers[place] });
    }
    active.sort((a, b) => firstOf[a.kind] + a.index - firstOf[b.kind] - b.index);
    return { status: "optimal", solution: x, active };
  }

  /** Puts each variable that a bound holds, or that is within `share` of one, exactly on it. */
  function onBounds({ x, working, multipliers }: Proposal, box: Box, share: number): Proposal {
    const residue = residueOf(x);
    const placed = clamp(x, box).map((value, index) => {
      const near = share * Math.abs(value) + residue;
      if (working.includes(firstOf.lower + index) || value - box.lower[index] <= near)
        return box.lower[index];
      return working.includes(firstOf.upper + index) || box.upper[index] - value <= near
        ? box.upper[index]
        : value + 0;
    });
    return { x: placed, working, multipliers };
  }

  function checked(form: StandardForm, found: Proposal | string, box: Box): QuadraticOptimum | undefined {
    if (typeof found === "string") return undefined;
    for (const share of [1e-11, 0]) {
      const placed = onBounds(found, box, share);
      if (isOptimal(form, placed, PROMISED)) return describe(placed);
    }
    return undefined;
  }

  /** Solves again with a few roundings to spare in each binding row, for an x so large that they are visible. */
  function movedInside(form: StandardForm, { x, working }: Proposal): Proposal | string {
    const floors = form.floors.map((floor, index) =>
      index < firstOf.lower && working.includes(index)
        ? floor + 4 * Number.EPSILON * termsOf(rows[index], floor, x)
        : floor,
    );
    return solveDualActiveSet({ ...form, floors }, working);
  }

  return ({ linear, floors: rowFloors, box }, hint = []) => {
    const floors = rowFloors.concat(
      box.lower,
      box.upper.map((upper) => -upper),
    );
    const form = { hessian, linear, rows, floors };
    const likely = hint.map(({ kind, index }) => firstOf[kind] + index);
    const first = firstAttempt(space, form, box, likely);
    if ("x" in first) return describe(first);

    const found = solveDualActiveSet(form, first.binding.length > 0 ? first.binding : likely);
    if (typeof found === "string") return { status: found };
    return checked(form, found, box) ?? checked(form, movedInside(form, found), box) ?? { status: "stalled" };
  };
}
