import { clamp } from "../../dynamics/clamp.js";
import type { Blend } from "../blocks.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";

/** The lag through which the voltage is differentiated. */
const DERIVATIVE_SECONDS = 0.02;

/** A stabiliser's input, as its change from rest. */
export class Signal {
  private readonly power: number;
  private readonly losses: number;
  private readonly voltage: number;
  private readonly derivative: Blend;

  /** @param code 1 speed, 2 bus frequency, 3 electrical power, 4 accelerating power, 5 voltage, 6 its rate, 0 none. */
  constructor(
    private readonly code: number,
    private readonly unit: Unit,
    states: States,
  ) {
    this.power = unit.activePower;
    this.losses = unit.mechanicalPower - unit.activePower;
    this.voltage = unit.voltage;
    this.derivative = states.washout(code === 6 ? 1 : 0, DERIVATIVE_SECONDS, unit.voltage);
    unit.needsBusFrequency ||= code === 2;
  }

  read(): number {
    const { code, unit } = this;
    if (code === 1) return unit.speed;
    if (code === 2) return unit.busFrequency;
    if (code === 3) return unit.activePower - this.power;
    if (code === 4) return unit.mechanicalPower - unit.activePower - this.losses;
    return code === 5 ? unit.voltage - this.voltage : this.derivative.pass(unit.voltage);
  }
}

/** What is wrong with the codes of a stabiliser's inputs. */
export function signalFault(...codes: number[]): string | false {
  const faulty = codes.find((code) => ![0, 1, 2, 3, 4, 5, 6].includes(code));
  return faulty !== undefined && `the code of an input is ${faulty}. Give one from 1 to 6.`;
}

/** The caveat of a stabiliser that names a bus for an input that is measured at one. */
export function remoteCaveat(...inputs: (readonly [code: number, bus: number])[]): string | false {
  return inputs.some(([code, bus]) => bus !== 0 && [2, 5, 6].includes(code)) && "it measures at its own bus";
}

/** Limits a stabiliser's output, and cuts it off outside a band of voltage. An end of zero is no end. */
export function limitOutput(
  output: number,
  low: number,
  high: number,
  voltage: number,
  VCL: number,
  VCU: number,
): number {
  return (VCU !== 0 && voltage > VCU) || (VCL !== 0 && voltage < VCL) ? 0 : clamp(output, low, high);
}
