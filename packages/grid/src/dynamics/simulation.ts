import type { PlantInputs } from "@drefc/plant";
import type { Grid } from "../format/grid-schema.js";
import { positionOf, type ReducedNetwork } from "../network/reduce-network.js";
import { createBusMeter } from "./bus-meter.js";
import type { PowerSystem } from "./power-system.js";

/** The most that a step may be, times the fastest rate. Runge–Kutta is stable up to about 2.8. */
const STEP_TIMES_RATE = 2;
const SAME_INSTANT_SECONDS = 1e-9;
const COLLAPSED_VOLTAGE_PU = 0.5;
const COLLAPSED_SPEED_PU = 0.1;

/** What was true at the end of an interval. After a collapse, the last that was known. */
export interface Reading {
  /** At the place of measurement. */
  readonly frequencyHz: number;
  /** The lowest and the highest frequency of the centre of inertia in the interval. */
  readonly lowestHz: number;
  readonly highestHz: number;
  readonly voltagesPu: readonly number[];
  readonly collapse: string | undefined;
}

/** One run of a power system through time, without noise. */
export interface Simulation {
  /** Applies inputs at a time that has not passed. */
  schedule(seconds: number, inputs: Partial<PlantInputs>): void;
  /** Runs to the time of the next sample. What is scheduled for that very instant comes after the reading. */
  runTo(seconds: number): Reading;
}

/** Starts a run from the steady state. */
export function startSimulation(grid: Grid, system: PowerSystem, network: ReducedNetwork): Simulation {
  const { machines, voltages } = system;
  const measured = grid.measurements.voltageBuses.map((bus) => positionOf(network, bus));
  const longestStep = Math.min(grid.integrationSeconds, STEP_TIMES_RATE / system.fastestRate);
  const state = system.restingState.slice();
  const rates = new Float64Array(state.length);
  const takeStep = system.startStepper();
  const agenda = system.disturbanceSeconds.map((seconds) => ({ seconds, act: system.disturb }));
  const magnitude = (bus: number): number => Math.sqrt(voltages[2 * bus] ** 2 + voltages[2 * bus + 1] ** 2);
  const observed = grid.machines.findIndex(({ name }) => name === grid.measurements.frequencyAt);
  let now = 0;
  let resting = true;
  let speed = 0;
  let lowestSpeed = 0;
  let highestSpeed = 0;
  let speedIntegral = 0;
  let collapse: string | undefined;
  system.reset();
  let voltagesPu = measured.map(magnitude);
  const meter = createBusMeter(grid, network, voltages);

  /** Says why the run cannot go on from the present state, given whether the network has a solution there. */
  function diagnose(solved: boolean): string | undefined {
    if (machines.hasSlipped(state)) return "lost synchronism";
    if (!(Math.abs(speed) < COLLAPSED_SPEED_PU)) return "frequency collapse";
    if (!solved) return "voltage collapse";
    for (let bus = 0; bus < network.activeBuses; bus++) {
      if (magnitude(bus) < COLLAPSED_VOLTAGE_PU) return "voltage collapse";
    }
    return undefined;
  }

  function integrateTo(seconds: number): void {
    const steps = resting ? 0 : Math.ceil((seconds - now - SAME_INSTANT_SECONDS) / longestStep);
    const length = (seconds - now) / steps;
    for (let step = 0; step < steps && !collapse; step++) {
      const before = speed;
      const slope = machines.centreSpeed(rates) * length;
      const solved = takeStep(state, rates, length);
      if (Number.isFinite(machines.centreSpeed(state))) {
        speed = machines.centreSpeed(state);
        if (solved) {
          lowestSpeed = Math.min(lowestSpeed, lowestOnParabola(before, slope, speed));
          highestSpeed = Math.max(highestSpeed, -lowestOnParabola(-before, -slope, -speed));
        }
        speedIntegral += length * ((2 * before + speed) / 3 + slope / 6);
        collapse = diagnose(solved);
      } else collapse = "voltage collapse";
    }
    now = seconds;
  }

  return {
    schedule(seconds, inputs) {
      const place = agenda.findLastIndex((entry) => entry.seconds <= seconds) + 1;
      agenda.splice(place, 0, { seconds, act: () => system.control(inputs) });
    },
    runTo(seconds) {
      lowestSpeed = highestSpeed = speed;
      while (!collapse && agenda.length > 0 && agenda[0].seconds < seconds - SAME_INSTANT_SECONDS) {
        const [next] = agenda.splice(0, 1);
        integrateTo(next.seconds);
        next.act();
        resting = false;
        // A trip takes a rotor out of the centre of inertia.
        if (!collapse) speed = machines.centreSpeed(state);
        collapse ??= diagnose(system.evaluate(state, rates));
      }
      integrateTo(seconds);
      if (!collapse) voltagesPu = measured.map(magnitude);
      const { nominalHz } = grid;
      const lowestHz = nominalHz * (1 + Math.min(lowestSpeed, speed));
      const highestHz = nominalHz * (1 + Math.max(highestSpeed, speed));
      const measuredSpeed = collapse
        ? speed
        : (meter?.(speedIntegral) ?? (observed < 0 ? speed : machines.speedOf(state, observed)));
      return { frequencyHz: nominalHz * (1 + measuredSpeed), lowestHz, highestHz, voltagesPu, collapse };
    },
  };
}

/** The least value on [0, 1] of the parabola with these ends and this slope at 0. */
function lowestOnParabola(start: number, slope: number, end: number): number {
  const curvature = end - start - slope;
  const turnsWithin = slope < 0 && slope + 2 * curvature > 0;
  return turnsWithin ? start - (slope * slope) / (4 * curvature) : Math.min(start, end);
}
