import { BUILT_IN_GRID, createGridPlant } from "@drefc/grid";
import { type Row, speedRow } from "../row.js";
import { time } from "../timing.js";

const STEPS_BEFORE_CONTROL = 26;
const RUNS_OF_A_SCENARIO = 15;

/** The built-in grid against real time, from `start` to the last sample. */
export function run(): Row[] {
  const plant = createGridPlant(BUILT_IN_GRID);
  const { loads, links, stepSeconds } = plant.description;
  const inputs = (shedShare: number, linkShare: number): { shedMw: number[]; linkMw: number[] } => ({
    shedMw: loads.map(({ maxMw }) => shedShare * maxMw),
    linkMw: links.map(({ maxMw }) => linkShare * maxMw),
  });
  let runs = 0;

  const shed = (seed: number, steps: number): void => {
    plant.start({ seed });
    plant.advance(inputs(0, 0), STEPS_BEFORE_CONTROL);
    plant.advance(inputs(0.1, 0), steps - STEPS_BEFORE_CONTROL);
  };
  const regulate = (seed: number, steps: number): void => {
    plant.start({ seed });
    for (let step = 0; step < steps; step++) {
      plant.advance(inputs(0, step < STEPS_BEFORE_CONTROL ? 0 : 0.2 * (1 - step / steps)), 1);
    }
  };
  const row = (work: string, seconds: number, times: number, simulate: (steps: number) => void): Row => {
    const { medianMs } = time(() => simulate(Math.round(seconds / stepSeconds)), 2000);
    return speedRow(`Built-in grid, ${seconds} s: ${work}`, medianMs, "real time", 1000 * seconds, times);
  };
  return [
    row("a new scenario with shedding", 60, 1000, (steps) => shed(runs++, steps)),
    row("a new scenario with new link orders at every sample", 60, 1000, (steps) => regulate(runs++, steps)),
    row(`each scenario run ${RUNS_OF_A_SCENARIO} times`, 30, 8000, (steps) =>
      shed(Math.floor(runs++ / RUNS_OF_A_SCENARIO), steps),
    ),
  ];
}
