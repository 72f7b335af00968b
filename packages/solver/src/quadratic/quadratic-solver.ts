import { dot } from "../dot.js";
import { clamp, type Box } from "./box.js";
import { solveLeastDistance, solveYielding } from "./least-distance.js";
import { whitenRows, type WhitenedRows } from "./whitened-rows.js";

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

/** A constraint's tolerance is this share of its own terms... */
const RELATIVE = 1e-10;
/** ...plus this share of the distance from the unconstrained minimum, which is where rounding comes from. */
const NOISE = 1e-13;
/** The answer, once put on its bounds, must hold within this many tolerances. */
const ACCEPTED = 10;
/** Constraints are taken up well within their tolerance: between nearly parallel rows, a gap g moves the optimum by √g. */
const PURSUED = 0.01;
/** For this many rounds slack constraints are dropped again. After that the set only grows, which bounds the rounds. */
const FORGETFUL_ROUNDS = 12;

interface Iterate {
  readonly x: number[];
  /** The error allowed in each variable. */
  readonly allowance: number[];
}

function iterateAt(
  x: number[],
  centre: readonly number[],
  distance: number,
  { leverage }: WhitenedRows,
): Iterate {
  const allowance = x.map(
    (value, index) =>
      RELATIVE * Math.abs(value) + NOISE * (leverage[index] * distance + Math.abs(centre[index])),
  );
  return { x, allowance };
}

function toleranceOf(row: readonly number[], floor: number, allowance: readonly number[]): number {
  let tolerance = RELATIVE * Math.abs(floor);
  for (let index = 0; index < row.length; index++) tolerance += Math.abs(row[index]) * allowance[index];
  return tolerance;
}

/** Up to `most` of the constraints that are violated by more than `factor` tolerances, the furthest first. */
function mostViolated(
  space: WhitenedRows,
  floors: readonly number[],
  at: Iterate,
  factor: number,
  most: number,
): number[] {
  const found: number[] = [];
  const distances: number[] = [];
  for (let index = 0; index < floors.length; index++) {
    const row = space.rows[index];
    const gap = floors[index] - dot(row, at.x);
    if (gap <= 0 || gap <= factor * toleranceOf(row, floors[index], at.allowance)) continue;
    const distance = gap / space.normal(index).length;
    if (found.length === most && !(distance > distances[most - 1])) continue;
    let place = Math.min(found.length, most - 1);
    for (; place > 0 && distances[place - 1] < distance; place--) {
      found[place] = found[place - 1];
      distances[place] = distances[place - 1];
    }
    found[place] = index;
    distances[place] = distance;
  }
  return found;
}

function onBounds({ x, allowance }: Iterate, box: Box): number[] {
  return clamp(x, box).map((value, index) => {
    if (value - box.lower[index] <= allowance[index]) return box.lower[index];
    return box.upper[index] - value <= allowance[index] ? box.upper[index] : value;
  });
}

/**
 * Prepares min ½xᵀHx + linear·x subject to rows·x ≥ floors and bounds, for checked input.
 *
 * Only constraints found violated are passed to quadprog, a few more in each round.
 * Each answer is checked against every constraint in the caller's units.
 */
export function createQuadraticSolver(
  hessian: number[][],
  rows: readonly (readonly number[])[],
): QuadraticSolver {
  const space = whitenRows(hessian, rows);
  const size = hessian.length;
  const firstOf = { row: 0, lower: rows.length, upper: rows.length + size };

  function describe(working: readonly number[], multipliers: readonly number[]): QuadraticOptimum["active"] {
    const active: QuadraticOptimum["active"] = [];
    for (const [place, index] of working.entries()) {
      if (!(multipliers[place] > 0)) continue;
      const kind = index < firstOf.lower ? "row" : index < firstOf.upper ? "lower" : "upper";
      active.push({
        kind,
        index: index - firstOf[kind],
        multiplier: multipliers[place] / space.normal(index).length,
      });
    }
    return active.sort((a, b) => firstOf[a.kind] + a.index - firstOf[b.kind] - b.index);
  }

  return ({ linear, floors: rowFloors, box }, hint = []) => {
    const floors = rowFloors.concat(
      box.lower,
      box.upper.map((upper) => -upper),
    );
    const centre = space.centre(linear);
    let working = hint.map(({ kind, index }) => firstOf[kind] + index);
    let at = iterateAt(centre, centre, 0, space);
    let multipliers: number[] = [];
    let distance = 0;
    let strained = false;
    let yielding = false;
    for (let round = 0; ; round++) {
      const hinted = round === 0 && working.length > 0;
      const violated = hinted ? [] : mostViolated(space, floors, at, PURSUED, size + 4);
      const fresh = violated.filter((index) => !working.includes(index));
      if (fresh.length > 0)
        working = working
          .filter((_, place) => round > FORGETFUL_ROUNDS || multipliers[place] > 0)
          .concat(fresh);
      else if (!hinted) {
        const x = onBounds(at, box);
        const unchanged = violated.length === 0 && x.every((value, index) => value === at.x[index]);
        const holds =
          unchanged || mostViolated(space, floors, { x, allowance: at.allowance }, ACCEPTED, 1).length === 0;
        if (holds && x.every(Number.isFinite))
          return { status: "optimal", solution: x, active: describe(working, multipliers) };
        if (strained) return { status: "infeasible" };
        if (yielding || working.length === 0) return { status: "stalled" };
        yielding = true;
      }

      const normals = working.map(space.normal);
      if (normals.some(({ length }) => length === 0)) return { status: "infeasible" };
      const units = normals.map(({ unit }) => unit);
      const offsets = working.map(
        (index, place) => (floors[index] - dot(space.rows[index], centre)) / normals[place].length,
      );
      const outcome = yielding ? solveYielding(units, offsets) : solveLeastDistance(units, offsets, distance);
      if (outcome.status !== "optimal") return { status: outcome.status };
      multipliers = outcome.multipliers;
      strained = outcome.strained === true;
      distance = Math.hypot(...outcome.point);
      const x = space.toVariables(outcome.point).map((value, index) => value + centre[index]);
      at = iterateAt(x, centre, distance, space);
    }
  };
}
