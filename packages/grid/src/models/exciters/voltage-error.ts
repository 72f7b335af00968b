import type { Lag } from "../blocks.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";

/** What a regulator acts on: its set point and the stabiliser's signal, less the measured voltage. */
export class VoltageError {
  private readonly meter: Lag;
  private readonly setPoint: number;

  /** @param rest The error that holds the field at rest. */
  constructor(
    seconds: number,
    rest: number,
    private readonly unit: Unit,
    states: States,
  ) {
    this.meter = states.lag(seconds, unit.voltage);
    this.setPoint = unit.voltage + rest;
  }

  read(): number {
    return this.setPoint + this.unit.stabilising - this.meter.pass(this.unit.voltage);
  }
}
