import type { Grid } from "../format/grid-schema.js";
import { States } from "../models/states.js";
import { positionOf } from "../network/reduce-network.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { createExponentialStepper } from "./exponential-stepper.js";
import type { Fleet } from "./fleet.js";
import { ModelledConverter } from "./modelled-converter.js";
import { ModelledMachine } from "./modelled-machine.js";
import type { Terminal } from "./modelled-unit.js";
import { measureStiffness } from "./stiffness.js";

/** The mismatch of current that the network may be left with, as a share of the machines' rating. */
const NEGLIGIBLE_SHARE = 5e-5;

/** The machines and converters of a grid with standard models. */
export interface ModelledFleet extends Fleet {
  /** The names of the units that start beyond a limit of one of their models. */
  readonly widened: readonly string[];
}

/** @param headroomShares The share of its headroom that each machine may use. */
export function createModelledFleet(
  grid: Grid,
  { network, point }: SolvedIsland,
  headroomShares?: readonly number[],
): ModelledFleet {
  const states = new States();
  const { frame } = states;
  const radiansPerSecond = 2 * Math.PI * grid.nominalHz;
  const terminal = (bus: number, power: Terminal["power"]): Terminal => {
    const position = positionOf(network, bus);
    return { position, voltage: point.voltages[position], power };
  };
  const machines = grid.machines.map((machine, index) => {
    const at = terminal(machine.bus, point.machinePowers[index]);
    return new ModelledMachine(machine, at, headroomShares?.[index] ?? 1, radiansPerSecond, states);
  });
  const plants = grid.renewables.filter(({ models }) => models);
  const converters = plants.map(
    (plant) =>
      new ModelledConverter(
        plant,
        terminal(plant.bus, { re: plant.mw, im: plant.mvar }),
        radiansPerSecond,
        states,
      ),
  );
  const units = [...machines, ...converters];
  const names = [...grid.machines, ...plants].map(({ name }) => name);
  const totalMva = grid.machines.reduce((sum, { ratedMva }) => sum + ratedMva, 0);
  const speedsAt = Int32Array.from(machines, ({ angleAt }) => angleAt + 1);
  const inertiaShares = new Float64Array(machines.length);
  // The speed of the centre of inertia is passed in an array, since a number would be allocated for each unit.
  const centre = new Float64Array(1);

  function centreSpeed(state: Float64Array): number {
    let speed = 0;
    for (let index = 0; index < speedsAt.length; index++)
      speed += inertiaShares[index] * state[speedsAt[index]];
    return speed;
  }

  return {
    restingState: states.resting,
    widened: names.filter((_, index) => units[index].unit.widened),
    patience: { iterations: 3, negligiblePu: (NEGLIGIBLE_SHARE * totalMva) / grid.network.baseMva },
    fastestRate: 0,
    centreSpeed,
    speedOf: (state, machine) => state[speedsAt[machine]],

    prepareStepper(evaluate, linkRates) {
      const voltages = Float64Array.from(point.voltages.flatMap(({ re, im }) => [re, im]));
      return createExponentialStepper(
        measureStiffness(states, machines, converters, voltages, linkRates),
        evaluate,
      );
    },

    connect(shareLeft) {
      units.forEach((each, index) => {
        each.rating = (shareLeft(names[index]) * each.unit.signals.ratedMva) / grid.network.baseMva;
      });
      const inertias = machines.map(({ rating, unit }) => rating * unit.signals.inertiaSeconds);
      const total = inertias.reduce((sum, inertia) => sum + inertia);
      inertiaShares.set(inertias.map((inertia) => inertia / total));
    },

    shuntAdmittances(buses) {
      const shunts = new Float64Array(2 * buses);
      for (const { unit, rating, conductance, susceptance } of machines) {
        shunts[unit.row] += rating * conductance;
        shunts[unit.row + 1] += rating * susceptance;
      }
      return shunts;
    },

    injectCurrents(state, currents, demand) {
      frame.state = state;
      currents.fill(0);
      for (let index = 0; index < machines.length; index++) machines[index].inject(currents);
      for (let index = 0; index < converters.length; index++) converters[index].inject(demand);
    },

    writeRates(state, voltages, rates) {
      frame.rates = rates;
      centre[0] = centreSpeed(state);
      for (let index = 0; index < machines.length; index++) machines[index].run(voltages, centre);
      for (let index = 0; index < converters.length; index++) converters[index].run(voltages, centre);
    },

    hasSlipped(state) {
      let [least, most] = [Infinity, -Infinity];
      for (const { rating, angleAt, restingAngle } of machines) {
        if (rating === 0) continue;
        least = Math.min(least, state[angleAt] - restingAngle);
        most = Math.max(most, state[angleAt] - restingAngle);
      }
      return most - least > Math.PI;
    },
  };
}
