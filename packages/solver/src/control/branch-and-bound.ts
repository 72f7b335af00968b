import { clamp, type Box } from "../quadratic/box.js";
import type { QuadraticOptimum } from "../quadratic/quadratic-solver.js";

/** A feasible point and its objective. */
export interface Candidate extends Pick<QuadraticOptimum, "solution" | "active"> {
  readonly value: number;
}

/** The best point found, if any, and whether the search proved that there is no better one. */
export interface Search {
  readonly best: Candidate | undefined;
  readonly proven: boolean;
}

/** Solves the continuous problem in a box. `parent` is the answer in a larger box. */
export type Relaxation = (box: Box, parent?: Candidate) => Search;

/** The step of each variable, 0 for a continuous one, and the cap on a search. */
export interface Lattice {
  readonly steps: readonly number[];
  readonly maxNodes: number;
}

const WHOLE = 1e-10;

/** The box shrunk to whole steps. */
export function latticeBox({ lower, upper }: Box, steps: readonly number[]): Box {
  const inward = (bound: number, index: number, sign: number): number => {
    if (steps[index] === 0 || !Number.isFinite(bound)) return bound;
    const count = (sign * bound) / steps[index];
    return sign * Math.ceil(count - WHOLE * Math.abs(count)) * steps[index] + 0;
  };
  const box = {
    lower: lower.map((bound, index) => inward(bound, index, 1)),
    upper: upper.map((bound, index) => inward(bound, index, -1)),
  };
  const empty = box.lower.findIndex((bound, index) => bound > box.upper[index]);
  if (empty < 0) return box;
  throw new RangeError(
    `steps[${empty}] is ${steps[empty]}, which has no multiple from ${lower[empty]} to ${upper[empty]}. Widen the bounds or change the step.`,
  );
}

/** The variable that is furthest from a whole step, weighted by the step, or -1. */
function branchingVariable(solution: readonly number[], steps: readonly number[]): number {
  let chosen = -1;
  let furthest = 0;
  for (const [index, step] of steps.entries()) {
    if (step === 0) continue;
    const count = solution[index] / step;
    const distance = Math.abs(count - Math.round(count));
    if (distance <= WHOLE * Math.abs(count) || distance * step <= furthest) continue;
    chosen = index;
    furthest = distance * step;
  }
  return chosen;
}

/**
 * Minimises over whole steps in a box from `latticeBox`, depth first with the better child first.
 * Rounded copies of the continuous optimum start it off, so that a search cut short still has an answer.
 */
export function branchAndBound(
  relax: Relaxation,
  box: Box,
  { steps, maxNodes }: Lattice,
  known?: Candidate,
): Search {
  const root = relax(box);
  if (root.best === undefined || steps.every((step) => step === 0)) return root;
  let best = known;
  let proven = root.proven;
  const open: { box: Box; relaxed: Candidate }[] = [];
  const improves = ({ value }: Candidate): boolean =>
    best === undefined || value < best.value - 1e-14 * Math.abs(best.value);
  const rounded = (solution: readonly number[], round: (count: number) => number): number[] =>
    solution.map((value, index) =>
      steps[index] > 0 ? round(value / steps[index]) * steps[index] + 0 : value,
    );

  function visit(within: Box, outcome: Search): void {
    const relaxed = outcome.best;
    if (relaxed === undefined || !improves(relaxed)) return;
    if (branchingVariable(relaxed.solution, steps) >= 0) open.push({ box: within, relaxed });
    else best = { ...relaxed, solution: rounded(relaxed.solution, Math.round) };
  }

  visit(box, root);
  if (open.length > 0)
    for (const round of [Math.ceil, Math.round, Math.floor, () => Infinity, () => -Infinity]) {
      const point = clamp(rounded(root.best.solution, round), box);
      if (!point.every(Number.isFinite)) continue;
      const pin = (bound: number, index: number): number => (steps[index] > 0 ? point[index] : bound);
      const pinned = { lower: box.lower.map(pin), upper: box.upper.map(pin) };
      visit(pinned, relax(pinned, root.best));
      if (best !== undefined && round === Math.round) break;
    }

  for (let nodes = 1, node = open.pop(); node !== undefined; node = open.pop()) {
    const { relaxed } = node;
    if (!improves(relaxed)) continue;
    if ((nodes += 2) > maxNodes) return { best, proven: false };
    const variable = branchingVariable(relaxed.solution, steps);
    const count = Math.floor(relaxed.solution[variable] / steps[variable]);
    const { lower, upper } = node.box;
    const children = [
      { lower, upper: upper.with(variable, count * steps[variable]) },
      { lower: lower.with(variable, (count + 1) * steps[variable] + 0), upper },
    ].map((child) => ({ child, outcome: relax(child, relaxed) }));
    if ((children[0].outcome.best?.value ?? Infinity) < (children[1].outcome.best?.value ?? Infinity))
      children.reverse();
    for (const { child, outcome } of children) {
      proven &&= outcome.proven;
      visit(child, outcome);
    }
  }
  return { best, proven };
}
