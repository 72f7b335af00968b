import { clamp } from "../dynamics/clamp.js";
import type { Integrator } from "./blocks.js";
import type { Limits, States } from "./states.js";

/** Kp + Ki/s, whose output and integral both stay within the limits. */
export class ProportionalIntegral {
  private readonly integral: Integrator;
  private readonly low: number;
  private readonly high: number;

  constructor(
    private readonly proportionalGain: number,
    private readonly integralGain: number,
    rest: number,
    limits: Limits,
    states: States,
  ) {
    [this.low, this.high] = states.admit(rest, limits);
    this.integral = states.integrator(rest, [this.low, this.high]);
  }

  /** Takes the error, and gives the output. While `frozen`, the integral stays as it is. */
  pass(error: number, frozen: boolean = false): number {
    const integral = this.integral.pass(frozen ? 0 : this.integralGain * error);
    return clamp(integral + this.proportionalGain * error, this.low, this.high);
  }
}
