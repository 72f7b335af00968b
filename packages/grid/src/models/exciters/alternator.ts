import type { Integrator } from "../blocks.js";
import type { Values } from "../define-model.js";
import { Saturation } from "../saturation.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";
import { rectify, supplyFor } from "./rectifier.js";

/** A rotating exciter with a rectifier, which the field current demagnetises. */
export class Alternator {
  /** Its own field current at rest. */
  readonly rest: number;
  private readonly emf: Integrator;
  private readonly saturation: Saturation;

  constructor(
    private readonly values: Values<"TE KC KD KE E1 SE1 E2 SE2">,
    private readonly unit: Unit,
    states: States,
  ) {
    const emf = supplyFor(unit.fieldVoltage, values.KC * unit.fieldCurrent);
    this.saturation = new Saturation(values.E1, values.SE1, values.E2, values.SE2);
    this.emf = states.integrator(emf, [0, Infinity]);
    this.rest = this.excitation(emf);
  }

  /** Its own field current, V_FE. */
  excitation(emf: number = this.emf.output): number {
    return (this.values.KE + this.saturation.at(emf)) * emf + this.values.KD * this.unit.fieldCurrent;
  }

  /** Takes the regulator's output less the excitation, and writes the machine's field voltage. */
  drive(excess: number): void {
    const { values, unit } = this;
    unit.fieldVoltage = rectify(this.emf.pass(excess / values.TE), values.KC * unit.fieldCurrent);
  }
}
