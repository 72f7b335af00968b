import { busesOf } from "../format/device-schema.js";
import type { Grid } from "../format/grid-schema.js";

/** The buses that the equations keep. All others are passive, and are eliminated. */
export interface ActiveBuses {
  /** Those with a load or a converter, whose current is not linear in the voltage. */
  readonly nonlinear: readonly number[];
  /** The nonlinear buses first, then those with only a machine or a measurement. */
  readonly all: readonly number[];
}

/** The buses of an island that have a device or a measurement. */
export function findActiveBuses(grid: Grid, island: ReadonlySet<number>): ActiveBuses {
  const within = (buses: readonly number[]): number[] => [...new Set(buses)].filter((bus) => island.has(bus));
  const nonlinear = within(
    [...grid.loads, ...grid.renewables, ...grid.links, ...grid.network.injections].flatMap(busesOf),
  );
  const machines = grid.machines.map(({ bus }) => bus);
  const { voltageBuses, frequencyMeter } = grid.measurements;
  const metered = frequencyMeter ? [frequencyMeter.bus] : [];
  return { nonlinear, all: within([...nonlinear, ...machines, ...voltageBuses, ...metered]) };
}
