import { dot } from "../dot.js";
import { largestOf, residueOf, termsOf, type Proposal, type StandardForm } from "./constraints.js";
import { eliminate } from "./elimination.js";
import { faceOptimum } from "./face-optimum.js";

/** A constraint in the working set. */
interface Member {
  readonly index: number;
  /** When it joined. */
  readonly joined: number;
  multiplier: number;
}

/** A violation above this share of a row's terms is mended. Between nearly parallel rows, a gap g moves the optimum by √g. */
const PURSUED = 1e-13;
/** Rows that contradict each other by no more than this share of their floors do so by rounding. */
const CONFLICT = 1e-10;

/** The constraint that x is furthest from, or -1 if all hold. */
function furthestViolated(
  { rows, floors }: StandardForm,
  x: readonly number[],
  working: readonly Member[],
): number {
  const residue = residueOf(x);
  let found = -1;
  let furthest = 0;
  for (let index = 0; index < rows.length; index++) {
    if (floors[index] === -Infinity) continue;
    const row = rows[index];
    const gap = floors[index] - dot(row, x);
    if (!(gap > 0)) continue;
    const distance = gap / largestOf(row);
    if (distance <= furthest || gap <= PURSUED * termsOf(row, floors[index], x) + residue * largestOf(row))
      continue;
    if (working.some((member) => member.index === index)) continue;
    found = index;
    furthest = distance;
  }
  return found;
}

/** Moves the multipliers along `direction` until the first of the `falling` ones is 0, and drops its constraint. */
function dropFirst(working: Member[], direction: readonly number[], falling: readonly number[]): void {
  let first = -1;
  let steepest = 0;
  for (const [place, { multiplier }] of working.entries()) {
    if (!(falling[place] < 0)) continue;
    const rate = -falling[place] / multiplier;
    if (first >= 0 && rate <= steepest) continue;
    first = place;
    steepest = rate;
  }
  const length = working[first].multiplier / -direction[first];
  for (const [place, member] of working.entries())
    member.multiplier = Math.max(member.multiplier + length * direction[place], 0);
  working.splice(first, 1);
}

/**
 * The dual active-set method, from any set of constraints. Each step is worked out afresh from the caller's own
 * numbers, so no error builds up. It is written here because quadprog measures from the unconstrained minimum,
 * and has no digits left when large prices put that far away.
 *
 * `infeasible` rests on a proof: rows that sum to 0 under positive weights, while their floors sum to more.
 */
export function solveDualActiveSet(
  given: StandardForm,
  start: readonly number[],
): Proposal | "infeasible" | "stalled" {
  const { hessian, linear, rows } = given;
  const size = hessian.length;
  const floors = given.floors.slice();
  const form = { hessian, linear, rows, floors };
  const leverage = hessian.map((row, index) => 1 / Math.sqrt(row[index]));
  const working: Member[] = [];
  let joined = 0;
  let x = linear.map(() => 0);

  // Bounds come first, so that they fix their variables exactly.
  function join(index: number): void {
    const member = { index, joined: joined++, multiplier: 0 };
    if (index >= rows.length - 2 * size) working.unshift(member);
    else working.push(member);
  }

  /** Drops one of the dependent rows, or gives the outcome if none can be dropped. */
  function resolve(found: readonly number[]): "infeasible" | "stalled" | undefined {
    const involved = working.filter((_, place) => found[place] !== 0);
    const newest = working.indexOf(involved.reduce((a, b) => (a.joined > b.joined ? a : b)));
    const weights = found.map((weight) => weight / found[newest]);
    if (weights.some((weight) => weight < 0)) {
      dropFirst(working, weights, weights);
      return undefined;
    }
    const total = (of: (index: number) => number): number =>
      working.reduce((sum, { index }, place) => sum + weights[place] * of(index), 0);
    const conflict = total((index) => floors[index]);
    if (conflict > CONFLICT * total((index) => Math.abs(floors[index]))) {
      const cancels = (_: number, column: number): boolean =>
        Math.abs(total((index) => rows[index][column])) <=
        CONFLICT * total((index) => Math.abs(rows[index][column]));
      return linear.every(cancels) ? "infeasible" : "stalled";
    }
    // Each row is relaxed by the same tiny share of its terms. The final check is against the floors as they were
    // given.
    const terms = (index: number): number => termsOf(rows[index], floors[index], x);
    const share = Math.max((2 * conflict) / total(terms) || 0, 4 * Number.EPSILON);
    for (const { index } of involved) floors[index] -= share * terms(index);
    working.splice(newest, 1);
    return undefined;
  }

  for (const index of start) if (floors[index] > -Infinity) join(index);
  // Most steps need no refinement. The last ones get it, and so do all once the search has run long.
  let refine = false;
  for (let step = 0; step < 200 + 100 * size + 2 * rows.length; step++) {
    refine ||= step > 10 + 4 * size;
    const faceRows = working.map(({ index }) => rows[index]);
    const elimination = eliminate(faceRows, leverage);
    if ("weights" in elimination) {
      const verdict = resolve(elimination.weights);
      if (verdict) return verdict;
      continue;
    }
    const face = { hessian, linear, rows: faceRows, floors: working.map(({ index }) => floors[index]) };
    const { x: optimum, multipliers } = faceOptimum(face, elimination, refine);
    if (!optimum.every(Number.isFinite)) break;
    if (multipliers.some((multiplier) => multiplier < 0)) {
      const direction = working.map(({ multiplier }, place) => multipliers[place] - multiplier);
      dropFirst(working, direction, multipliers);
      continue;
    }
    x = optimum;
    for (const [place, member] of working.entries()) member.multiplier = multipliers[place];
    const violated = furthestViolated(form, x, working);
    if (violated >= 0) join(violated);
    else if (refine) return { x, working: working.map(({ index }) => index), multipliers };
    else refine = true;
  }
  return "stalled";
}
