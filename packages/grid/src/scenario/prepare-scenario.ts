import type { Scenario } from "@drefc/plant";
import type { Grid } from "../format/grid-schema.js";
import { findIslands } from "../network/islands.js";
import { findOperatingPoint } from "../network/operating-point.js";
import { type SolvedIsland, solveIsland } from "../network/solve-island.js";
import { type DrawnScenario, drawScenario } from "./draw-scenario.js";

/** A scenario with its steady state. */
export interface PreparedScenario extends DrawnScenario {
  /** Undefined when the drawn dispatch has no power flow. */
  readonly island: SolvedIsland | undefined;
}

/** The island that is simulated, at the grid's own dispatch. */
export function solveMachineIsland(grid: Grid): SolvedIsland {
  const [island] = findIslands(grid.network).filter((buses) => buses.has(grid.machines[0].bus));
  return solveIsland(grid, island);
}

/** Draws a scenario and solves its power flow on the network that `base` has already reduced. */
export function prepareScenario(grid: Grid, base: SolvedIsland, scenario: Scenario): PreparedScenario {
  // Loads in other islands must not weigh on the balance of this one.
  const loads = grid.loads.filter(({ bus }) => base.network.positions.has(bus));
  // The slack is varied about what it gives, which may not be what the file says.
  const machines = grid.machines.map((machine, index) => ({
    ...machine,
    mw: base.point.machinePowers[index].re,
  }));
  const drawn = drawScenario({ ...grid, loads, machines }, scenario);
  const point = findOperatingPoint(drawn.grid, base.network, base.point);
  const island = point && { ...base, point };
  return { ...drawn, grid: island ? limitHeadroom(drawn, island) : drawn.grid, island };
}

/** Lowers each governor's ceiling. It waits for the power flow, which alone tells the slack's output. */
function limitHeadroom({ grid, headroomShares }: DrawnScenario, { point }: SolvedIsland): Grid {
  if (!headroomShares) return grid;
  const machines = grid.machines.map((machine, index) => {
    const { governor } = machine;
    const mw = point.machinePowers[index].re;
    return {
      ...machine,
      governor: governor && { ...governor, maxMw: mw + headroomShares[index] * (governor.maxMw - mw) },
    };
  });
  return { ...grid, machines };
}
