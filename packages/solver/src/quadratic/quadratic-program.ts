import type { Given } from "@drefc/arguments";
import { dot, quadraticForm } from "../dot.js";
import type { Box } from "./box.js";
import { largestOf, termsOf } from "./constraints.js";
import { createQuadraticSolver, type ActiveConstraint } from "./quadratic-solver.js";
import { readProgram, type QuadraticProgram, type Side } from "./read-program.js";
import { roundedZero } from "./rounded-zero.js";

/**
 * `optimal` has passed a check of every constraint and of the optimality conditions, and `infeasible` rests on a
 * proof. `stalled` means that precision ran out before either: there is no answer to use.
 */
export type QuadraticResult =
  | {
      readonly status: "optimal";
      readonly solution: readonly number[];
      readonly objective: number;
      /** `row` is a row on its floor. An equality's multiplier is the rate at which the optimum rises with its value. */
      readonly active: readonly ActiveConstraint<"row" | "ceiling" | "equality" | "lower" | "upper">[];
    }
  | { readonly status: "infeasible" | "stalled" };

/** The box with bounds that cross only by rounding made equal, or undefined if any cross by more. */
function uncrossed({ lower, upper }: Box, largest: number): Box | undefined {
  const crossed = (bound: number, index: number): boolean =>
    bound - upper[index] > 8 * Number.EPSILON * Math.abs(bound) + roundedZero([1], largest);
  if (lower.some(crossed)) return undefined;
  return { lower: lower.map((bound, index) => Math.min(bound, upper[index])), upper };
}

/** Whether a row is tight among terms so much larger than its floor that they could hide a contradiction. */
function mayHideConflict({ row, floor }: Side, x: readonly number[]): boolean {
  const terms = termsOf(row, 0, x);
  return terms > 1e3 * Math.abs(floor) && dot(row, x) - floor <= 1e-9 * terms;
}

/**
 * Solves a strictly convex quadratic programme. It always returns, and checks an answer before giving it.
 *
 * @example
 * solveQuadraticProgram({ hessian: [1, 1], rows: [[1, 1]], floors: [2] });
 * // { status: "optimal", solution: [1, 1], objective: 1, active: [{ kind: "row", index: 0, multiplier: 1 }] }
 */
export function solveQuadraticProgram(program: Given<QuadraticProgram>): QuadraticResult {
  const { hessian, linear, sides, box: bounds } = readProgram(program);
  const given = sides.map(({ floor }) => floor);
  const largest = largestOf([...given, ...bounds.lower, ...bounds.upper].filter(Number.isFinite));
  const box = uncrossed(bounds, largest);
  if (box === undefined) return { status: "infeasible" };
  const solve = createQuadraticSolver(
    hessian,
    sides.map(({ row }) => row),
  );

  function solveWith(floors: readonly number[], box: Box): ReturnType<typeof solve> {
    const outcome = solve({ linear, floors, box });
    if (outcome.status === "infeasible" || largestOf(linear) === 0) return outcome;
    if (outcome.status === "optimal" && !sides.some((side) => mayHideConflict(side, outcome.solution)))
      return outcome;
    // Prices can carry x far out. Without them it stays as near as the constraints allow, where a conflict shows.
    const unpriced = solve({ linear: linear.map(() => 0), floors, box });
    return unpriced.status === "infeasible" ? unpriced : outcome;
  }

  let outcome = solveWith(given, box);
  if (outcome.status !== "optimal") {
    const eased = (floor: number, row: number[]): number =>
      floor > 0 && floor <= roundedZero(row, largest) ? 0 : floor;
    const floors = sides.map(({ row, floor }) => eased(floor, row));
    if (floors.some((floor, index) => floor !== given[index])) outcome = solveWith(floors, box);
  }
  if (outcome.status !== "optimal") return outcome;
  const { status, solution } = outcome;
  const active = outcome.active.map(({ kind, index, multiplier }) => {
    if (kind !== "row") return { kind, index, multiplier };
    const side = sides[index];
    const sign = side.kind === "equality" ? side.sign : 1;
    return { kind: side.kind, index: side.index, multiplier: sign * multiplier };
  });
  return {
    status,
    solution,
    objective: quadraticForm(hessian, solution) / 2 + dot(linear, solution),
    active,
  };
}
