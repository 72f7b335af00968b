import { clamp } from "../dynamics/clamp.js";
import type { Grid } from "../format/grid-schema.js";
import { solveIsland } from "../network/solve-island.js";
import type { CaseUnit } from "./read-units.js";

const MOST_ROUNDS = 40;
const TOLERANCE_PU = 1e-4;
/** Where a machine gives up, which stands for its reactive limits. */
const [LOWEST_PU, HIGHEST_PU] = [0.9, 1.1];

/** Moves the voltage of each machine that regulates another bus, until that bus is at its set point. */
export function regulateRemotely(grid: Grid, units: readonly CaseUnit[]): Grid {
  const all = new Set(grid.network.buses.map(({ id }) => id));
  const targets = new Map(units.map(({ name, regulates }) => [name, regulates]));
  const local = new Set(
    grid.machines.filter(({ name, bus }) => targets.get(name)?.bus.id === bus).map(({ bus }) => bus),
  );
  for (const { bus, voltagePu } of grid.network.injections) if (voltagePu !== undefined) local.add(bus);
  const remote = new Map(
    grid.machines.flatMap(({ name, bus }) => {
      const target = targets.get(name);
      return target && all.has(target.bus.id) && !local.has(bus) ? [[bus, target]] : [];
    }),
  );
  for (let round = 0, moved = remote.size > 0; moved && round < MOST_ROUNDS; round++) {
    const { network, point } = solveIsland(grid, all);
    const voltages = network.expand(point.voltages);
    const machines = grid.machines.map((machine) => {
      const target = remote.get(machine.bus);
      const found = target && voltages.get(target.bus.id);
      if (!found) return machine;
      const wanted = machine.voltagePu + target.voltagePu - Math.hypot(found.re, found.im);
      return { ...machine, voltagePu: clamp(wanted, LOWEST_PU, HIGHEST_PU) };
    });
    moved = machines.some(
      ({ voltagePu }, index) => Math.abs(voltagePu - grid.machines[index].voltagePu) > TOLERANCE_PU,
    );
    grid = { ...grid, machines };
  }
  return grid;
}
