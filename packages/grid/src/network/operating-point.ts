import { busesOf } from "../format/device-schema.js";
import type { Grid } from "../format/grid-schema.js";
import type { Machine } from "../format/machine-schema.js";
import { coldPowerFlow } from "./cold-power-flow.js";
import { add, type Complex, ZERO } from "./complex.js";
import { type BusSchedule, newtonPowerFlow } from "./newton-power-flow.js";
import { positionOf, type ReducedNetwork } from "./reduce-network.js";

/** The steady state of one island. Powers are in MW and Mvar. */
export interface OperatingPoint {
  /** By position in the reduced network. */
  readonly voltages: readonly Complex[];
  /** The output of each of the grid's machines. */
  readonly machinePowers: readonly Complex[];
  /** The output of each of the network's injections. */
  readonly injectionPowers: readonly Complex[];
}

/** Solves the power flow of one island, from a point `near` it if one is known. Gives undefined when it has no solution. */
export function findOperatingPoint(
  grid: Grid,
  network: ReducedNetwork,
  near?: OperatingPoint,
): OperatingPoint | undefined {
  const { baseMva, injections } = grid.network;
  const schedule = scheduleBuses(grid, network);
  const flows = near ? newtonPowerFlow(network, schedule, near.voltages) : coldPowerFlow(network, schedule);
  if (!flows) return undefined;

  // The slack takes the unscheduled active power. The unscheduled reactive power goes to the machines of the bus
  // by rating, or else to the injections that hold its voltage.
  const output = (source: Machine | Injection, slack: boolean, share: number): Complex => {
    const at = positionOf(network, source.bus);
    if (at < 0) return ZERO;
    const [solved, scheduled] = [flows.powers[at], schedule[at].power];
    return {
      re: source.mw + (slack ? (solved.re - scheduled.re) * baseMva : 0),
      im: (source.mvar ?? 0) + share * (solved.im - scheduled.im) * baseMva,
    };
  };
  const [ratedMva, holders] = [new Map<number, number>(), new Map<number, number>()];
  const ratedMvaAt = (bus: number): number => ratedMva.get(bus) ?? 0;
  for (const machine of grid.machines) ratedMva.set(machine.bus, ratedMvaAt(machine.bus) + machine.ratedMva);
  for (const { bus } of injections.filter(heldVoltage)) holders.set(bus, (holders.get(bus) ?? 0) + 1);
  const injectionShare = (injection: Injection): number =>
    heldVoltage(injection) === undefined || ratedMvaAt(injection.bus) > 0
      ? 0
      : 1 / (holders.get(injection.bus) ?? 1);
  return {
    voltages: flows.voltages,
    machinePowers: grid.machines.map((unit) =>
      output(unit, unit.slack, unit.ratedMva / ratedMvaAt(unit.bus)),
    ),
    injectionPowers: injections.map((injection) =>
      output(injection, injection.slack, injectionShare(injection)),
    ),
  };
}

type Injection = Grid["network"]["injections"][number];

function heldVoltage({ voltagePu, slack }: Pick<Injection, "voltagePu" | "slack">): number | undefined {
  return voltagePu ?? (slack ? 1 : undefined);
}

function scheduleBuses(grid: Grid, network: ReducedNetwork): BusSchedule[] {
  const { baseMva, injections } = grid.network;
  const schedule = network.admittance.map((): BusSchedule => ({
    power: ZERO,
    heldVoltagePu: undefined,
    slack: false,
  }));
  const inject = (bus: number, mw: number, mvar: number): void => {
    const entry = schedule[positionOf(network, bus)] as BusSchedule | undefined;
    if (entry) entry.power = add(entry.power, { re: mw / baseMva, im: mvar / baseMva });
  };
  for (const { bus, mw, mvar = 0 } of grid.machines) inject(bus, mw, mvar);
  for (const { bus, mw, mvar } of grid.loads) inject(bus, -mw, -mvar);
  for (const source of [...grid.renewables, ...grid.links, ...injections]) {
    const buses = busesOf(source);
    for (const bus of buses) inject(bus, source.mw / buses.length, source.mvar / buses.length);
  }
  for (const source of [...grid.machines, ...injections]) {
    const entry = schedule[positionOf(network, source.bus)] as BusSchedule | undefined;
    if (!entry) continue;
    entry.heldVoltagePu = source.voltagePu ?? entry.heldVoltagePu ?? heldVoltage(source);
    entry.slack ||= source.slack;
  }
  return schedule;
}
