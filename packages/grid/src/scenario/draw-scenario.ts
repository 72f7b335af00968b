import { validate } from "@drefc/files";
import type { Scenario } from "@drefc/plant";
import { XSadd } from "ml-xsadd";
import { z } from "zod";
import type { Grid } from "../format/grid-schema.js";
import { balanceDispatch } from "./balance-dispatch.js";
import { type Disturbance, drawDisturbance, drawSequence } from "./disturbance.js";
import { drawFactors, varyGrid } from "./vary-grid.js";

/** Everything that a scenario's seed decides. */
export interface DrawnScenario {
  /** The grid with this scenario's dispatch and parameters. */
  readonly grid: Grid;
  /** In order of time. */
  readonly disturbances: readonly Disturbance[];
  /** The share of its headroom that each machine may use. Absent when all may be. */
  readonly headroomShares?: readonly number[];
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
  const { events, eventSeconds, vary } = grid.scenarios;
  // The order of the draws is part of the format: optional ones come last, and leave the others as they are.
  const noiseSeed = generator.getUint32();
  const first = drawDisturbance(events, eventSeconds, generator.random);
  const varied = balanceDispatch(varyGrid(grid, shift, generator.random), grid);
  const headroomShares = vary.headroom && grid.machines.map(drawFactors(vary.headroom, generator.random));
  return {
    noiseSeed,
    grid: varied,
    headroomShares,
    disturbances: drawSequence(grid, first, generator.random),
  };
}
