import type { Renewable } from "../format/device-schema.js";
import { ROLES } from "../models/define-model.js";
import type { States } from "../models/states.js";
import { Unit } from "../models/unit.js";
import { ACTIVE, REACTIVE, TERMS } from "./bus-demand.js";
import { ModelledUnit, type Terminal } from "./modelled-unit.js";

/** A plant with standard models, whose currents keep their phase to the voltage of its bus. */
export class ModelledConverter {
  readonly unit: ModelledUnit;
  /** Its connected rating, in per unit of the network's base. */
  rating = 0.5;

  constructor(plant: Renewable, terminal: Terminal, radiansPerSecond: number, states: States) {
    const signals = new Unit(plant.ratedMva ?? plant.ratedMw);
    this.unit = new ModelledUnit(
      signals,
      terminal,
      plant.models ?? [],
      ROLES.converter,
      radiansPerSecond,
      states,
    );
  }

  /** Takes its currents off a table of demand. */
  inject(demand: Float64Array): void {
    const { signals, source, row } = this.unit;
    source.inject?.();
    const at = (row >> 1) * TERMS;
    demand[at + ACTIVE + 1] -= this.rating * signals.activeCurrent;
    demand[at + REACTIVE + 1] -= this.rating * signals.reactiveCurrent;
  }

  /** Writes the rates of the state last given to `inject`. */
  run(voltages: Float64Array, centre: Float64Array): void {
    const { unit } = this;
    if (this.rating === 0) return unit.freeze();
    const { signals, row } = unit;
    const voltage = (signals.voltage = Math.sqrt(voltages[row] ** 2 + voltages[row + 1] ** 2));
    signals.activePower = voltage * signals.activeCurrent;
    signals.reactivePower = voltage * signals.reactiveCurrent;
    unit.run(voltages, centre);
  }
}
