import type { Scenario } from "@drefc/plant";
import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import { type Disturbance, remainingInertiaMwSeconds } from "./scenario/disturbance.js";
import { prepareScenario, solveMachineIsland } from "./scenario/prepare-scenario.js";

/** What happens in a scenario. It is for judging and reporting: a controller must not be told. */
export interface ScenarioDescription {
  /** The event in a few words, such as "Thermal 2 trips". */
  readonly event: string;
  readonly kind: "trip" | "loadStep" | "linkBlock";
  readonly eventSeconds: number;
  /** The generation or import lost, or the load added. Negative when an export is blocked. */
  readonly lostMw: number;
  /** The kinetic energy of the rotors that remain after the event. */
  readonly inertiaMwSeconds: number;
  /** The event that follows, in a scenario that has one. */
  readonly second?: Omit<ScenarioDescription, "second">;
}

/** The event and the conditions that a plant of this grid draws for a scenario. */
export function describeScenario(grid: Grid, scenario: Scenario): ScenarioDescription {
  const checked = parseGrid(grid);
  const {
    grid: drawn,
    disturbances,
    island,
  } = prepareScenario(checked, solveMachineIsland(checked), scenario);
  const machines = drawn.machines.map((machine, index) => ({
    ...machine,
    mw: island?.point.machinePowers[index].re ?? machine.mw,
  }));
  const sources = [...machines, ...drawn.renewables, ...drawn.links];
  const [first, second] = disturbances.map((disturbance, index) => {
    const { kind, device, seconds, lostShare, addedMw } = disturbance;
    return {
      event: inWords(disturbance),
      kind,
      eventSeconds: seconds,
      lostMw: addedMw + lostShare * (sources.find(({ name }) => name === device)?.mw ?? 0),
      inertiaMwSeconds: remainingInertiaMwSeconds(drawn, disturbances.slice(0, index + 1)),
    };
  });
  return disturbances.length > 1 ? { ...first, second } : first;
}

function inWords({ kind, device, lostShare }: Disturbance): string {
  if (kind === "loadStep") return `${device} steps up`;
  if (kind === "linkBlock") return `${device} is blocked`;
  return lostShare === 1 ? `${device} trips` : `${Math.round(100 * lostShare)} % of ${device} trips`;
}
