import {
  checkObject,
  FINITE,
  FLOOR,
  isList,
  readMatrix,
  readPerItem,
  readVector,
  type PerItem,
} from "../checks.js";
import { dot, quadraticForm } from "../dot.js";
import { readBox, type Bounds } from "./box.js";
import { readPositiveDefinite, type PositiveDefinite } from "./positive-definite.js";
import { createQuadraticSolver, type ActiveConstraint } from "./quadratic-solver.js";

/** min ½xᵀ·hessian·x + linear·x subject to rows·x ≥ floors and lower ≤ x ≤ upper. */
export interface QuadraticProgram extends Bounds {
  readonly hessian: PositiveDefinite;
  /** Default: zeros. */
  readonly linear?: ArrayLike<number>;
  /** Constraints × variables. Write an equality as two opposite rows. */
  readonly rows?: readonly ArrayLike<number>[];
  /** Required with `rows`. -Infinity switches a row off. */
  readonly floors?: PerItem;
}

/** `stalled` means that rounding prevented a verdict: no answer passed the check, and infeasibility was not shown. */
export type QuadraticResult =
  | {
      readonly status: "optimal";
      readonly solution: readonly number[];
      readonly objective: number;
      readonly active: readonly ActiveConstraint<"row" | "lower" | "upper">[];
    }
  | { readonly status: "infeasible" | "stalled" };

/**
 * Solves a strictly convex quadratic programme. It always returns, and checks an answer before giving it.
 *
 * @example
 * solveQuadraticProgram({ hessian: [1, 1], rows: [[1, 1]], floors: [2] });
 * // { status: "optimal", solution: [1, 1], objective: 1, active: [{ kind: "row", index: 0, multiplier: 1 }] }
 */
export function solveQuadraticProgram(program: QuadraticProgram): QuadraticResult {
  checkObject("program", program);
  const hessian = readPositiveDefinite("hessian", program.hessian);
  const size = hessian.length;
  const {
    linear: givenLinear = hessian.map(() => 0),
    rows: givenRows = [],
    floors: givenFloors = [],
  } = program;
  const linear = readVector("linear", givenLinear, size, FINITE);
  const rows = isList(givenRows) && givenRows.length === 0 ? [] : readMatrix("rows", givenRows, size);
  const floors = readPerItem("floors", givenFloors, rows.length, FLOOR);
  const box = readBox(program, size);
  if (box.lower.some((lower, index) => lower > box.upper[index])) return { status: "infeasible" };

  const outcome = createQuadraticSolver(hessian, rows)({ linear, floors, box });
  if (outcome.status !== "optimal") return outcome;
  const { status, solution, active } = outcome;
  return {
    status,
    solution,
    objective: quadraticForm(hessian, solution) / 2 + dot(linear, solution),
    active,
  };
}
