import { InputError } from "@drefc/files";
import { createPowerSystem } from "./dynamics/power-system.js";
import { startSimulation } from "./dynamics/simulation.js";
import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import type { SolvedIsland } from "./network/solve-island.js";
import { solveMachineIsland } from "./scenario/prepare-scenario.js";

/** When the unit trips. */
export const TRIP_SECONDS = 1;
const SAMPLES_PER_SECOND = 10;
const MOST_SECONDS = 3600;

/** The frequency of the centre of inertia through one trip. */
export interface TripTrace {
  /** The name of the unit that trips at 1 s. Undefined in a run with no event. */
  readonly unit: string | undefined;
  readonly lostMw: number;
  /** Every 0.1 s from 0. */
  readonly timeSeconds: readonly number[];
  readonly frequencyHz: readonly number[];
  /** The lowest sample. */
  readonly nadirHz: number;
  readonly nadirSeconds: number;
  /** Why the run ended early, if it did. */
  readonly collapse: string | undefined;
}

/**
 * Trips one unit at 1 s, in the grid as it is written: with no variation, noise or control.
 *
 * @param options `unit` names a machine or a renewable plant: `BUS:ID` in an imported case. Without one, the run shows
 *   whether the grid stays at rest. `seconds` is its whole length, by default 21.
 * @throws InputError when there is no such unit.
 */
export function traceTrip(
  grid: Grid,
  options: { readonly unit?: string; readonly seconds?: number } = {},
): TripTrace {
  const checked = parseGrid(grid);
  const { unit, seconds = 21 } = options;
  if (!(seconds > TRIP_SECONDS && seconds <= MOST_SECONDS)) {
    throw new InputError(
      `The run is to last ${seconds} s, and the trip comes at 1 s. Give more than that, up to ${MOST_SECONDS}.`,
    );
  }
  return runTrip(
    checked,
    solveMachineIsland(checked),
    unit === undefined ? unit : findUnit(checked, unit),
    seconds,
  );
}

function findUnit({ name: title, machines, renewables }: Grid, asked: string): string {
  const units = [...machines, ...renewables];
  const plain = (text: string): string => text.replace(/[\s'"]/g, "").toUpperCase();
  const found =
    units.find(({ name }) => name === asked) ?? units.find(({ name }) => plain(name) === plain(asked));
  if (found && (machines.length > 1 || found !== machines[0])) return found.name;
  if (found)
    throw new InputError(`Tripping "${asked}" leaves no machine to set the frequency. Choose another unit.`);
  const near = units.filter(({ name, bus }) =>
    [String(bus), name.split(":")[0]].includes(asked.split(/[:-]/)[0].trim()),
  );
  const choices = (near.length > 0 ? near : units.toSorted((a, b) => b.mw - a.mw))
    .slice(0, 10)
    .map(({ name }) => name);
  throw new InputError(
    `Grid "${title}" has no unit "${asked}" in service. ${near.length > 0 ? "That bus has" : "Its largest are"} ${choices.join(", ")}.`,
  );
}

/** The same for a grid that is checked and solved. */
export function runTrip(
  grid: Grid,
  island: SolvedIsland,
  unit: string | undefined,
  seconds: number,
): TripTrace {
  const loads = grid.loads.filter(({ bus }) => island.network.positions.has(bus));
  const measurements = { ...grid.measurements, frequencyAt: undefined, frequencyMeter: undefined };
  const plain = { ...grid, loads, measurements };
  const trips =
    unit === undefined
      ? []
      : [{ kind: "trip" as const, device: unit, seconds: TRIP_SECONDS, lostShare: 1, addedMw: 0 }];
  const simulation = startSimulation(plain, createPowerSystem(plain, island, trips), island.network);
  // A simulation skips the time before anything happens. This makes it integrate from the start.
  simulation.schedule(0, {});
  const [timeSeconds, frequencyHz]: number[][] = [[], []];
  let [lowest, collapse]: [number, string | undefined] = [0, undefined];
  for (let sample = 0; sample <= seconds * SAMPLES_PER_SECOND + 1e-6 && !collapse; sample++) {
    const reading = simulation.runTo(sample / SAMPLES_PER_SECOND);
    timeSeconds.push(sample / SAMPLES_PER_SECOND);
    frequencyHz.push(reading.frequencyHz);
    if (reading.frequencyHz < frequencyHz[lowest]) lowest = sample;
    collapse = reading.collapse;
  }
  const machine = grid.machines.findIndex(({ name }) => name === unit);
  const lostMw =
    machine < 0
      ? (grid.renewables.find(({ name }) => name === unit)?.mw ?? 0)
      : island.point.machinePowers[machine].re;
  return {
    unit,
    lostMw,
    timeSeconds,
    frequencyHz,
    nadirHz: frequencyHz[lowest],
    nadirSeconds: timeSeconds[lowest],
    collapse,
  };
}
