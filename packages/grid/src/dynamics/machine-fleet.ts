import type { Grid } from "../format/grid-schema.js";
import { positionOf } from "../network/reduce-network.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { clamp } from "./clamp.js";
import type { Fleet } from "./fleet.js";
import { GOVERNOR_STATES, governorRates, limitGovernor } from "./governor.js";
import { fastestMachineRate, modelMachine } from "./machine-model.js";
import { createRungeKutta } from "./runge-kutta.js";

const ANGLE = 0;
const SPEED = 1;
const QUADRATURE_EMF = 2;
const DIRECT_EMF = 3;
const FIELD = 4;
const GOVERNOR = 5;
const STATES = GOVERNOR + GOVERNOR_STATES;

/** The machines of a grid that has no standard models, none of them connected yet. */
export function createMachineFleet(grid: Grid, { network, point }: SolvedIsland): Fleet {
  const { nominalHz } = grid;
  const models = grid.machines.map((machine, index) => {
    const position = positionOf(network, machine.bus);
    const terminal = { position, voltage: point.voltages[position], power: point.machinePowers[index] };
    return modelMachine(machine, terminal, nominalHz);
  });
  const count = models.length;
  const radiansPerSecond = 2 * Math.PI * nominalHz;
  const [susceptances, inertiaShares, sines, cosines] = Array.from(
    { length: 4 },
    () => new Float64Array(count),
  );

  function centreSpeed(state: Float64Array): number {
    let speed = 0;
    for (let index = 0; index < count; index++) speed += inertiaShares[index] * state[index * STATES + SPEED];
    return speed;
  }

  function limit(state: Float64Array): void {
    for (let index = 0, at = 0; index < count; index++, at += STATES) {
      const model = models[index];
      state[at + FIELD] = clamp(state[at + FIELD], model.lowestField, model.highestField);
      limitGovernor(model.governor, state, at + GOVERNOR);
    }
  }

  return {
    restingState: models.flatMap(({ restingState }) => restingState),
    fastestRate: models.reduce((most, model) => Math.max(most, fastestMachineRate(model, nominalHz)), 0),
    patience: { iterations: 6, negligiblePu: 1e-13 },
    centreSpeed,
    speedOf: (state, machine) => state[machine * STATES + SPEED],

    prepareStepper(evaluate, linkRates) {
      const stepper = createRungeKutta(count * STATES + linkRates.length, evaluate, limit);
      return () => stepper;
    },

    connect(shareLeft) {
      const ratings = grid.machines.map(
        ({ name, ratedMva }) => (shareLeft(name) * ratedMva) / grid.network.baseMva,
      );
      const inertias = models.map(({ inverseInertia }, index) => ratings[index] / inverseInertia);
      const total = inertias.reduce((sum, inertia) => sum + inertia);
      inertiaShares.set(inertias.map((inertia) => inertia / total));
      susceptances.set(models.map(({ susceptance }, index) => ratings[index] * susceptance));
    },

    shuntAdmittances(buses) {
      const shunts = new Float64Array(2 * buses);
      for (const [index, { position }] of models.entries()) shunts[2 * position + 1] -= susceptances[index];
      return shunts;
    },

    injectCurrents(state, currents) {
      for (let index = 0; index < count; index++) {
        const bus = 2 * models[index].position;
        currents[bus] = currents[bus + 1] = 0;
      }
      for (let index = 0, at = 0; index < count; index++, at += STATES) {
        const sine = (sines[index] = Math.sin(state[at + ANGLE]));
        const cosine = (cosines[index] = Math.cos(state[at + ANGLE]));
        const quadratureEmf = state[at + QUADRATURE_EMF];
        const directEmf = state[at + DIRECT_EMF];
        const bus = 2 * models[index].position;
        currents[bus] += susceptances[index] * (quadratureEmf * sine - directEmf * cosine);
        currents[bus + 1] -= susceptances[index] * (directEmf * sine + quadratureEmf * cosine);
      }
    },

    writeRates(state, voltages, rates) {
      const centre = centreSpeed(state);
      for (let index = 0, at = 0; index < count; index++, at += STATES) {
        if (susceptances[index] === 0) {
          for (let offset = 0; offset < STATES; offset++) rates[at + offset] = 0;
          continue;
        }
        const model = models[index];
        const real = voltages[2 * model.position];
        const imaginary = voltages[2 * model.position + 1];
        const speed = state[at + SPEED];
        const quadratureEmf = state[at + QUADRATURE_EMF];
        const directEmf = state[at + DIRECT_EMF];
        const field = clamp(state[at + FIELD], model.lowestField, model.highestField);

        const directVoltage = real * sines[index] - imaginary * cosines[index];
        const quadratureVoltage = real * cosines[index] + imaginary * sines[index];
        const directCurrent = (quadratureEmf - quadratureVoltage) * model.susceptance;
        const quadratureCurrent = (directVoltage - directEmf) * model.susceptance;
        const electrical = directEmf * directCurrent + quadratureEmf * quadratureCurrent;
        const mechanical = governorRates(model.governor, speed, state, rates, at + GOVERNOR);
        const damping = model.damping * speed + model.swingDamping * (speed - centre);
        const fieldOrder =
          model.exciterOffset - model.exciterGain * Math.sqrt(real * real + imaginary * imaginary);

        rates[at + ANGLE] = radiansPerSecond * (speed - centre);
        rates[at + SPEED] = (mechanical - electrical - damping) * model.inverseInertia;
        rates[at + QUADRATURE_EMF] =
          (field - quadratureEmf - model.directGap * directCurrent) * model.directRate;
        rates[at + DIRECT_EMF] = (model.quadratureGap * quadratureCurrent - directEmf) * model.quadratureRate;
        rates[at + FIELD] = (fieldOrder - field) * model.exciterRate;
      }
    },

    hasSlipped(state) {
      let least = Infinity;
      let most = -Infinity;
      for (let index = 0; index < count; index++) {
        if (susceptances[index] === 0) continue;
        const moved = state[index * STATES + ANGLE] - models[index].restingState[ANGLE];
        least = Math.min(least, moved);
        most = Math.max(most, moved);
      }
      return most - least > Math.PI;
    },
  };
}
