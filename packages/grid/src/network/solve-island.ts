import { InputError } from "@drefc/files";
import type { Grid } from "../format/grid-schema.js";
import { findActiveBuses } from "./active-buses.js";
import { findOperatingPoint, type OperatingPoint } from "./operating-point.js";
import { type ReducedNetwork, reduceNetwork } from "./reduce-network.js";

/** An island, reduced and solved at the grid's own dispatch. */
export interface SolvedIsland {
  readonly network: ReducedNetwork;
  /** How many of the leading buses have a load or a converter. */
  readonly nonlinearBuses: number;
  readonly point: OperatingPoint;
}

/** Reduces an island and solves its power flow, or says that the grid as written has none. */
export function solveIsland(grid: Grid, island: ReadonlySet<number>): SolvedIsland {
  const active = findActiveBuses(grid, island);
  const network = reduceNetwork(grid.network, island, active.all);
  const point = findOperatingPoint(grid, network);
  if (!point) {
    throw new InputError(
      `Grid "${grid.name}": the power flow does not converge in the island of bus ${[...island][0]}. ` +
        `Check that impedances are in per unit on ${grid.network.baseMva} MVA, and that the branches can carry the load.`,
    );
  }
  return { network, nonlinearBuses: active.nonlinear.length, point };
}
