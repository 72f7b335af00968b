import type { Machine } from "../format/machine-schema.js";
import type { Frame } from "../models/blocks.js";
import { ROLES } from "../models/define-model.js";
import { MODELS, withMachineFields } from "../models/registry.js";
import type { States } from "../models/states.js";
import { Unit } from "../models/unit.js";
import { ModelledUnit, type Terminal } from "./modelled-unit.js";

const CLASSICAL = { model: "GENCLS", parameters: {} };

/** A machine with standard models: its rotor's swing and its stator, around its generator and controls. */
export class ModelledMachine {
  readonly unit: ModelledUnit;
  /** The place of its angle, which its speed follows. */
  readonly angleAt: number;
  readonly restingAngle: number;
  /** The admittance of its stator, on its own rating. */
  readonly conductance: number;
  readonly susceptance: number;
  /** Its connected rating, in per unit of the network's base. */
  rating = 0.5;
  private readonly frame: Frame;
  private sine = NaN;
  private cosine = NaN;

  constructor(
    machine: Machine,
    terminal: Terminal,
    headroom: number,
    private readonly radiansPerSecond: number,
    states: States,
  ) {
    const { models = [], resistancePu = 0 } = machine;
    const signals = new Unit(machine.ratedMva, resistancePu, headroom);
    signals.reactance = machine.transientReactancePu;
    signals.inertiaSeconds = machine.inertiaSeconds;
    signals.damping = machine.dampingPu;
    const classical = models.some(({ model }) => MODELS.get(model)?.role === "generator") ? [] : [CLASSICAL];
    const entries = [...classical, ...models].map((entry) => ({
      ...entry,
      parameters: withMachineFields(entry, machine),
    }));
    this.unit = new ModelledUnit(signals, terminal, entries, ROLES.machine, radiansPerSecond, states);
    const { re, im } = terminal.voltage;
    this.restingAngle = Math.atan2(im, re) + Math.atan2(signals.directVoltage, signals.quadratureVoltage);
    this.angleAt = states.add(this.restingAngle);
    states.add(0);
    const squared = resistancePu ** 2 + signals.reactance ** 2;
    this.conductance = resistancePu / squared;
    this.susceptance = -signals.reactance / squared;
    this.frame = states.frame;
  }

  /** Adds its Norton current to that of its bus. */
  inject(currents: Float64Array): void {
    const { signals, source, row } = this.unit;
    const { state } = this.frame;
    const sine = (this.sine = Math.sin(state[this.angleAt]));
    const cosine = (this.cosine = Math.cos(state[this.angleAt]));
    signals.speed = state[this.angleAt + 1];
    source.inject?.();
    const real = this.rating * (signals.directEmf * sine + signals.quadratureEmf * cosine);
    const imaginary = this.rating * (signals.quadratureEmf * sine - signals.directEmf * cosine);
    currents[row] += this.conductance * real - this.susceptance * imaginary;
    currents[row + 1] += this.conductance * imaginary + this.susceptance * real;
  }

  /** Writes the rates of the state last given to `inject`. */
  run(voltages: Float64Array, centre: Float64Array): void {
    const { unit, angleAt, sine, cosine } = this;
    const { rates } = this.frame;
    if (this.rating === 0) {
      rates[angleAt] = rates[angleAt + 1] = 0;
      return unit.freeze();
    }
    const { signals } = unit;
    const { speed, directEmf, quadratureEmf } = signals;
    const real = voltages[unit.row];
    const imaginary = voltages[unit.row + 1];
    const directVoltage = real * sine - imaginary * cosine;
    const quadratureVoltage = real * cosine + imaginary * sine;
    const directDrop = directEmf - directVoltage;
    const quadratureDrop = quadratureEmf - quadratureVoltage;
    const direct = (signals.directCurrent =
      this.conductance * directDrop - this.susceptance * quadratureDrop);
    const quadrature = (signals.quadratureCurrent =
      this.conductance * quadratureDrop + this.susceptance * directDrop);
    signals.voltage = Math.sqrt(real * real + imaginary * imaginary);
    signals.activePower = directVoltage * direct + quadratureVoltage * quadrature;
    signals.reactivePower = quadratureVoltage * direct - directVoltage * quadrature;
    signals.torque = directEmf * direct + quadratureEmf * quadrature;
    unit.source.sense?.();
    unit.run(voltages, centre);
    rates[angleAt] = this.radiansPerSecond * (speed - centre[0]);
    rates[angleAt + 1] = signals.acceleration;
  }
}
