import { validate } from "@drefc/files";
import type { Scenario } from "@drefc/plant";
import { XSadd } from "ml-xsadd";
import { z } from "zod";
import type { Grid } from "../format/grid-schema.js";
import { balanceDispatch } from "./balance-dispatch.js";
import { type Disturbance, drawDisturbance } from "./disturbance.js";
import { varyGrid } from "./vary-grid.js";

/** Everything that a scenario's seed decides. */
export interface DrawnScenario {
  /** The grid with this scenario's dispatch and parameters. */
  readonly grid: Grid;
  readonly disturbance: Disturbance;
  readonly noiseSeed: number;
}

const shiftFactor = z.number().min(0.01).max(100);
const scenarioSchema = z.object({
  seed: z.uint32(),
  shift: z.strictObject({ inertia: shiftFactor, governorTime: shiftFactor }).optional(),
});

/** Draws a scenario. A shift changes no draw, so a seed has the same event with and without one. */
export function drawScenario(grid: Grid, scenario: Scenario): DrawnScenario {
  const { seed, shift = { inertia: 1, governorTime: 1 } } = validate(scenarioSchema, scenario, "scenario");
  const generator = new XSadd(seed);
  return {
    noiseSeed: generator.getUint32(),
    disturbance: drawDisturbance(grid.scenarios.events, generator.random(), generator.random()),
    grid: balanceDispatch(varyGrid(grid, shift, generator.random), grid),
  };
}
