import { dot } from "../dot.js";
import type { Box } from "../quadratic/box.js";
import type { Hint } from "../quadratic/quadratic-solver.js";
import type { Rows } from "./least-shortfall.js";

/**
 * A shortfall that no action can beat, found by letting each row have its own best corner of the box,
 * and the row that sets it, or -1 when it is 0.
 */
export function shortfallBound(
  { limitRows }: Rows,
  floors: readonly number[],
  { lower, upper }: Box,
): { shortfall: number; row: number } {
  let shortfall = 0;
  let row = -1;
  for (let index = 0; index < limitRows.length; index++) {
    const entries = limitRows[index];
    let gap = floors[index];
    for (let column = 0; column < entries.length; column++)
      if (entries[column] !== 0)
        gap -= entries[column] * (entries[column] > 0 ? upper[column] : lower[column]);
    if (gap > shortfall) [shortfall, row] = [gap, index];
  }
  return { shortfall, row };
}

/** A row with the bounds and hard rows that are tight at its best corner. Found one by one, each would cost a round. */
export function cornerHint(
  { limitRows, hardRows }: Rows,
  task: { floors: readonly number[]; box: Box; reach: Box },
  row: number,
): Hint {
  const { floors, box, reach } = task;
  const sides = limitRows[row].map((entry) => (entry > 0 ? ("upper" as const) : ("lower" as const)));
  const corner = sides.map((side, column) => reach[side][column]);
  const bounds = sides
    .map((kind, index) => ({ kind, index }))
    .filter(({ kind, index }) => Number.isFinite(corner[index]) && corner[index] === box[kind][index]);
  const tight = hardRows.flatMap((entries, place) => {
    const index = limitRows.length + place;
    return Math.abs(dot(entries, corner) - floors[index]) < 1e-9 * Math.abs(floors[index]) ? [index] : [];
  });
  return [...[row, ...tight].map((index) => ({ kind: "row" as const, index })), ...bounds];
}
