import type { Integrator } from "../blocks.js";
import { defineModel } from "../define-model.js";
import type { States } from "../states.js";
import { limitOutput, remoteCaveat, Signal, signalFault } from "./signal.js";

/** (1 + b₁s + b₂s²)/(1 + a₁s + a₂s²). Terms above the denominator's order are left out. */
class Filter {
  private readonly level: Integrator | undefined;
  private readonly slope: Integrator | undefined;

  constructor(
    private readonly a1: number,
    private readonly a2: number,
    private readonly b1: number,
    private readonly b2: number,
    states: States,
  ) {
    this.level = a1 > 0 || a2 > 0 ? states.integrator(0) : undefined;
    this.slope = a2 > 0 ? states.integrator(0) : undefined;
  }

  pass(input: number): number {
    const { level, slope } = this;
    if (!level) return input;
    const rate = slope ? slope.output : (input - level.output) / this.a1;
    const output = level.pass(rate);
    if (!slope) return output + this.b1 * rate;
    const curvature = (input - output - this.a1 * rate) / this.a2;
    slope.pass(curvature);
    return output + this.b1 * rate + this.b2 * curvature;
  }
}

/** The IEEE stabiliser with one input: a filter, two lead-lags and a washout, which is a lag when T5 is zero. */
export const IEEEST = defineModel({
  role: "stabiliser",
  parameters: "ICS IB A1 A2 A3 A4 A5 A6 T1 T2 T3 T4 T5 T6 KS LSMAX LSMIN VCU VCL",
  fault: ({ ICS }) => signalFault(ICS),
  caveat: ({ ICS, IB }) => remoteCaveat([ICS, IB]),
  start({ ICS, A1, A2, A3, A4, A5, A6, T1, T2, T3, T4, T5, T6, KS, LSMAX, LSMIN, VCU, VCL }, unit, states) {
    const signal = new Signal(ICS, unit, states);
    const firstIsHigher = A2 > 0 || (A4 === 0 && A1 > 0);
    const notch = firstIsHigher ? new Filter(A1, A2, A5, A6, states) : new Filter(A3, A4, A5, A6, states);
    const filter = firstIsHigher ? new Filter(A3, A4, 0, 0, states) : new Filter(A1, A2, 0, 0, states);
    // A lead on the speed is taken from the rotor's own acceleration. Through a short lag, it would need short steps.
    const lead = ICS === 1 && T2 > 0 ? T1 : 0;
    const [first, second] = [states.leadLag(T1 - lead, T2, 0), states.leadLag(T3, T4, 0)];
    const washout = T5 === 0 ? states.leadLag(0, T6, 0) : states.washout(T5, T6, 0);
    return {
      run() {
        const led = first.pass(signal.read() + lead * unit.acceleration);
        const output = KS * washout.pass(second.pass(filter.pass(notch.pass(led))));
        unit.stabilising = limitOutput(output, LSMIN, LSMAX, unit.voltage, VCL, VCU);
      },
    };
  },
});
