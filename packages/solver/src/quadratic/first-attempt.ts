import { dot } from "../dot.js";
import { clamp, type Box } from "./box.js";
import { callQuadprog } from "./call-quadprog.js";
import type { Proposal, StandardForm } from "./constraints.js";
import { isOptimal, type Tolerance } from "./optimality.js";
import type { WhitenedRows } from "./whitened-rows.js";

/** A constraint's tolerance is this share of its own terms... */
const RELATIVE = 1e-10;
/** ...plus this share of the distance from the unconstrained minimum, which is where rounding comes from. */
const NOISE = 1e-13;
/** Constraints are taken up well within their tolerance. */
const PURSUED = 0.01;
/** For this many rounds slack constraints are dropped again. After that the set only grows, which bounds the rounds. */
const FORGETFUL_ROUNDS = 12;
/** An answer is kept only if refining it could gain next to nothing. */
const FLAWLESS: Tolerance = { constraint: 1e-11, curvature: 1e-11, prices: 0 };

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

/** Up to `most` of the constraints that are violated by more than rounding, the furthest first. */
function mostViolated(space: WhitenedRows, floors: readonly number[], at: Iterate, most: number): number[] {
  const found: number[] = [];
  const distances: number[] = [];
  for (let index = 0; index < floors.length; index++) {
    if (floors[index] === -Infinity) continue;
    const row = space.rows[index];
    const gap = floors[index] - dot(row, at.x);
    if (gap <= 0) continue;
    const distance = gap / space.normal(index).length;
    if (found.length === most && !(distance > distances[most - 1])) continue;
    if (gap <= PURSUED * toleranceOf(row, floors[index], at.allowance)) continue;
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
 * quadprog's answer if it passes the check, or else the constraints that it last found binding.
 * Only constraints found violated are passed to it, a few more in each round.
 */
export function firstAttempt(
  space: WhitenedRows,
  form: StandardForm,
  box: Box,
  hint: readonly number[],
): Proposal | { readonly binding: readonly number[] } {
  const { linear, floors } = form;
  const centre = space.centre(linear);
  let at = iterateAt(centre, centre, 0, space);
  let working: readonly number[] = [];
  let multipliers: number[] = [];
  for (let round = 0; ; round++) {
    const fresh =
      round === 0 && hint.length > 0
        ? hint
        : mostViolated(space, floors, at, linear.length + 4).filter((index) => !working.includes(index));
    if (fresh.length === 0) {
      const free = { x: onBounds(at, box), working, multipliers };
      if (round === 0 && isOptimal(form, free, FLAWLESS)) return free;
      break;
    }
    const tried = working
      .filter((_, place) => round > FORGETFUL_ROUNDS || multipliers[place] > 0)
      .concat(fresh);
    const normals = tried.map(space.normal);
    if (normals.some(({ length }) => length === 0)) break;
    const outcome = callQuadprog(
      normals.map(({ unit }) => unit),
      tried.map((index, place) => (floors[index] - dot(space.rows[index], centre)) / normals[place].length),
    );
    if (outcome.status !== "optimal") break;
    working = tried;
    multipliers = outcome.multipliers.map((multiplier, place) => multiplier / normals[place].length);
    const x = space.toVariables(outcome.point).map((value, index) => value + centre[index]);
    at = iterateAt(x, centre, Math.hypot(...outcome.point), space);
    const proposal = { x: onBounds(at, box), working, multipliers };
    if (isOptimal(form, proposal, FLAWLESS)) return proposal;
  }
  return { binding: working.filter((_, place) => multipliers[place] > 0) };
}
