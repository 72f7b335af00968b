import { dot } from "../dot.js";
import { clamp, type Box } from "../quadratic/box.js";
import { diagonalMatrix } from "../quadratic/positive-definite.js";
import { createQuadraticSolver } from "../quadratic/quadratic-solver.js";
import type { Candidate, Search } from "./branch-and-bound.js";

/** Limit rows, which may fall short, and hard rows, which may not. Floors come in the same order. */
export interface Rows {
  readonly limitRows: readonly (readonly number[])[];
  readonly hardRows: readonly (readonly number[])[];
}

/** The rows with one more variable, the worst shortfall, which helps every limit row. */
export function withShortfall({ limitRows, hardRows }: Rows): number[][] {
  return [...limitRows.map((row) => [...row, 1]), ...hardRows.map((row) => [...row, 0])];
}

/** The box with one more variable, the worst shortfall. */
export function withShortfallBounds({ lower, upper }: Box): Box {
  return { lower: [...lower, 0], upper: [...upper, Infinity] };
}

/** The largest effect of one unit of each variable on any limit row, or 1 where there is none. */
export function influenceOf(limitRows: Rows["limitRows"]): number[] {
  return limitRows[0].map(
    (_, column) => limitRows.reduce((most, row) => Math.max(most, Math.abs(row[column])), 0) || 1,
  );
}

const MOST_STEPS = 30;

/**
 * Prepares the linear programme min s subject to limit rows + s ≥ floors, s ≥ 0, the hard rows and a box.
 *
 * It is solved by the proximal point method, which reaches the optimum of a linear programme in finitely many
 * steps: each projects a point far below the last one onto the feasible set, until the projection stays put.
 * `start` must meet the hard rows.
 */
export function createShortfallSolver(
  rows: Rows,
): (floors: readonly number[], box: Box, start: readonly number[]) => Search {
  const influence = influenceOf(rows.limitRows);
  const weights = influence.map((value) => value * value);
  const solve = createQuadraticSolver(diagonalMatrix([...weights, 1]), withShortfall(rows));

  return (floors, box, start) => {
    const measure = (solution: number[]): Candidate => ({
      solution,
      active: [],
      value: rows.limitRows.reduce(
        (most, row, index) => Math.max(most, floors[index] - dot(row, solution)),
        0,
      ),
    });
    let best = measure(clamp(start, box));
    const span = best.value;
    let last = best;
    let hint: Candidate["active"] = [];
    for (let count = 1; count <= MOST_STEPS; count++) {
      if (best.value <= 1e-11 * span) return { best, proven: true };
      // A longer proximal step makes progress on flatter slopes, but loses precision.
      const pull = span * 100 ** Math.min(count, 6);
      const from = last.solution;
      const linear = [...from.map((value, index) => -weights[index] * value), pull - last.value];
      const outcome = solve({ linear, floors, box: withShortfallBounds(box) }, hint);
      if (outcome.status !== "optimal") break;
      hint = outcome.active;
      last = measure(outcome.solution.slice(0, -1));
      if (last.value < best.value) best = last;
      if (
        last.solution.every(
          (value, index) => Math.abs(value - from[index]) * influence[index] <= 1e-13 * pull,
        )
      )
        return { best, proven: true };
    }
    return { best, proven: false };
  };
}
