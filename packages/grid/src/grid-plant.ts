import { InputError } from "@drefc/files";
import type { Plant, PlantInputs, PlantSample, Scenario } from "@drefc/plant";
import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";
import { admitInputs } from "./admit-inputs.js";
import { describePlant } from "./describe-plant.js";
import { createPowerSystem, type PowerSystem } from "./dynamics/power-system.js";
import { type Reading, type Simulation, startSimulation } from "./dynamics/simulation.js";
import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import { prepareScenario, solveMachineIsland } from "./scenario/prepare-scenario.js";

/** A {@link Plant} that answers at once. */
export interface GridPlant extends Plant {
  start(scenario: Scenario): PlantSample;
  /**
   * The inputs act after the grid's control and breaker delays. They are clamped to their bounds, and load that has been
   * shed stays shed. A run may go past `durationSeconds`; after a collapse it gives no more samples.
   */
  advance(inputs: PlantInputs, steps: number): PlantSample[];
  close(): void;
}

interface Run {
  /** Undefined after a collapse. */
  simulation: Simulation | undefined;
  held: PlantInputs;
  samples: number;
  readonly noise: () => number;
}

/**
 * The plant that simulates a grid. Keep it and reuse it: starting the latest scenario again is cheap.
 *
 * @throws InputError when the grid is invalid or has no power flow.
 * @example
 * const plant = createGridPlant(BUILT_IN_GRID);
 * plant.start({ seed: 1 });
 * plant.advance({ shedMw: [0, 0, 0, 0, 0, 0], linkMw: [0, 0, 0] }, 300); // 30 s without control
 */
export function createGridPlant(grid: Grid): GridPlant {
  const checked = parseGrid(grid);
  const { nominalHz, stepSeconds, controlDelaySeconds, measurements } = checked;
  const { breakerDelaySeconds = controlDelaySeconds } = checked;
  const description = describePlant(checked);
  const base = solveMachineIsland(checked);
  const idle = { shedMw: description.loads.map(() => 0), linkMw: description.links.map(() => 0) };
  const unsolvable: Reading = {
    frequencyHz: nominalHz,
    lowestHz: nominalHz,
    highestHz: nominalHz,
    voltagesPu: measurements.voltageBuses.map(() => 0),
    collapse: "no power flow",
  };
  let latest: { key: string; system: PowerSystem | undefined; noiseSeed: number } | undefined;
  let run: Run | undefined;

  function takeSample(current: Run): PlantSample {
    const timeSeconds = Math.round(current.samples++ * stepSeconds * 1e9) / 1e9;
    const { frequencyHz, lowestHz, highestHz, voltagesPu, collapse } =
      current.simulation?.runTo(timeSeconds) ?? unsolvable;
    const sample = {
      timeSeconds,
      frequencyHz: frequencyHz + measurements.frequencyNoiseHz * current.noise(),
      voltagesPu: voltagesPu.map((voltagePu) => voltagePu + measurements.voltageNoisePu * current.noise()),
      trueLowestHz: lowestHz,
      trueHighestHz: highestHz,
    };
    if (collapse === undefined) return sample;
    current.simulation = undefined;
    return { ...sample, collapse };
  }

  function order(current: Run, inputs: PlantInputs): void {
    const { simulation, held, samples } = current;
    const now = (samples - 1) * stepSeconds;
    current.held = inputs;
    if (breakerDelaySeconds === controlDelaySeconds)
      return simulation?.schedule(now + controlDelaySeconds, inputs);
    for (const [field, delay] of [
      ["shedMw", breakerDelaySeconds],
      ["linkMw", controlDelaySeconds],
    ] as const) {
      if (inputs[field].some((mw, index) => mw !== held[field][index])) {
        simulation?.schedule(now + delay, { [field]: inputs[field] });
      }
    }
  }

  return {
    description,
    start(scenario) {
      run = undefined;
      const key = JSON.stringify(scenario);
      if (!latest || latest.key !== key) {
        const prepared = prepareScenario(checked, base, scenario);
        const { grid: drawn, island, disturbances, headroomShares, noiseSeed } = prepared;
        const system = island && createPowerSystem(drawn, island, disturbances, headroomShares);
        latest = { key, noiseSeed, system };
      }
      run = {
        simulation: latest.system && startSimulation(checked, latest.system, base.network),
        held: idle,
        samples: 0,
        noise: randomNormal.source(new XSadd(latest.noiseSeed).random)(),
      };
      return takeSample(run);
    },
    advance(inputs, steps) {
      if (!run) throw new InputError("No scenario is running. Call start before advance.");
      if (!Number.isSafeInteger(steps) || steps < 0) {
        throw new InputError(`steps is ${steps}. Give a whole number of samples, zero or more.`);
      }
      const admitted = admitInputs(description, run.held, inputs);
      if (steps > 0 && admitted !== run.held) order(run, admitted);
      const samples: PlantSample[] = [];
      while (samples.length < steps && run.simulation) samples.push(takeSample(run));
      return samples;
    },
    close() {
      run = latest = undefined;
    },
  };
}
