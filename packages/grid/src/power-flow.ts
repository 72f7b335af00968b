import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import { add, ZERO } from "./network/complex.js";
import { findIslands } from "./network/islands.js";
import { solveIsland } from "./network/solve-island.js";

/** The steady state of a grid at its own dispatch. */
export interface PowerFlow {
  /** In the order of the network's buses. Angles are from the slack of each bus's island. */
  readonly buses: readonly {
    readonly id: number;
    readonly voltagePu: number;
    readonly angleDegrees: number;
  }[];
  readonly machines: readonly { readonly name: string; readonly mw: number; readonly mvar: number }[];
}

/**
 * The AC power flow of every island of a grid, by Newton's method. Reactive limits are not enforced.
 *
 * @throws InputError when the grid is invalid or an island has no solution.
 */
export function solvePowerFlow(grid: Grid): PowerFlow {
  const checked = parseGrid(grid);
  const islands = findIslands(checked.network).map((island) => solveIsland(checked, island));
  const voltages = new Map(islands.flatMap(({ network, point }) => [...network.expand(point.voltages)]));
  return {
    buses: checked.network.buses.map(({ id }) => {
      const { re, im } = voltages.get(id) ?? ZERO;
      return { id, voltagePu: Math.hypot(re, im), angleDegrees: (Math.atan2(im, re) * 180) / Math.PI };
    }),
    machines: checked.machines.map(({ name }, index) => {
      const { re, im } = islands.map(({ point }) => point.machinePowers[index]).reduce(add);
      return { name, mw: re, mvar: im };
    }),
  };
}
