import { clamp } from "./clamp.js";
import { GOVERNOR_STATES, governorRates, limitGovernor } from "./governor.js";
import type { MachineModel } from "./machine-model.js";

const ANGLE = 0;
const SPEED = 1;
const QUADRATURE_EMF = 2;
const DIRECT_EMF = 3;
const FIELD = 4;
const GOVERNOR = 5;
const STATES = GOVERNOR + GOVERNOR_STATES;

/**
 * The machines of an island, whose states lead the state vector. Angles are measured from the centre of
 * inertia, so phasors stay nearly still however far the frequency falls.
 * Phasors are stored as real and imaginary parts in turn.
 */
export interface MachineFleet {
  /** Sets the connected rating of each machine, in per unit of the network's base: zero once it has tripped. */
  connect(ratings: readonly number[]): void;
  /** The susceptance that the machines add at each of the network's buses. */
  shuntSusceptances(buses: number): Float64Array;
  /** The speed deviation of the centre of inertia or, given the rates, its acceleration. */
  centreSpeed(state: Float64Array): number;
  /** The speed deviation of one machine. */
  speedOf(state: Float64Array, machine: number): number;
  /** Writes the machines' Norton currents at each bus. */
  injectCurrents(state: Float64Array, currents: Float64Array): void;
  /** Writes the rates of the state last given to `injectCurrents`. */
  writeRates(state: Float64Array, voltages: Float64Array, rates: Float64Array): void;
  /** Returns limited states to their limits after a step. */
  limit(state: Float64Array): void;
  /** Whether two connected rotors have moved half a turn apart. */
  hasSlipped(state: Float64Array): boolean;
}

/** The fleet of these machines, none of them connected yet. */
export function createMachineFleet(models: readonly MachineModel[], nominalHz: number): MachineFleet {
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

  return {
    centreSpeed,
    speedOf: (state, machine) => state[machine * STATES + SPEED],

    connect(ratings) {
      const inertias = models.map(({ inverseInertia }, index) => ratings[index] / inverseInertia);
      const total = inertias.reduce((sum, inertia) => sum + inertia);
      inertiaShares.set(inertias.map((inertia) => inertia / total));
      susceptances.set(models.map(({ susceptance }, index) => ratings[index] * susceptance));
    },

    shuntSusceptances(buses) {
      const shunts = new Float64Array(buses);
      for (const [index, { position }] of models.entries()) shunts[position] -= susceptances[index];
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

    limit(state) {
      for (let index = 0, at = 0; index < count; index++, at += STATES) {
        const model = models[index];
        state[at + FIELD] = clamp(state[at + FIELD], model.lowestField, model.highestField);
        limitGovernor(model.governor, state, at + GOVERNOR);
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
