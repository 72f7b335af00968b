import type { PlantDescription } from "@drefc/plant";
import type { Grid } from "./format/grid-schema.js";
import { listSheddable } from "./format/sheddable.js";
import { voltageNames } from "./format/value-faults.js";

/** What the plant of a grid measures, and what may be done to it. */
export function describePlant(grid: Grid): PlantDescription {
  const { name, nominalHz, limitHz, stepSeconds, durationSeconds, breakerDelaySeconds } = grid;
  return {
    name,
    nominalHz,
    limitHz,
    stepSeconds,
    durationSeconds,
    voltages: voltageNames(grid),
    loads: listSheddable(grid).map(({ resource }) => resource),
    links: grid.links.map(({ name, minMw, maxMw, rampMwPerSecond, cost }) => ({
      name,
      minMw,
      maxMw,
      rampMwPerSecond,
      cost,
    })),
    ...(grid.actAfterSeconds !== undefined && { actAfterSeconds: grid.actAfterSeconds }),
    ...(breakerDelaySeconds !== undefined && { breakerDelaySeconds }),
    eventSeconds: grid.scenarios.eventSeconds,
    ...(grid.relays && { relays: grid.relays }),
  };
}
