import { clamp } from "../../dynamics/clamp.js";
import type { Blend } from "../blocks.js";
import { defineModel } from "../define-model.js";
import { remoteCaveat, Signal, signalFault } from "./signal.js";

function passAll(blocks: readonly Blend[], input: number): number {
  for (const block of blocks) input = block.pass(input);
  return input;
}

/** IEEE type 2A: the integral of accelerating power, from two inputs and a ramp-tracking filter. */
export const PSS2A = defineModel({
  role: "stabiliser",
  parameters: "ICS1 IB1 ICS2 IB2 M N TW1 TW2 T6 TW3 TW4 T7 KS2 KS3 T8 T9 KS1 T1 T2 T3 T4 VSTMAX VSTMIN",
  fault: ({ ICS1, ICS2, M, N }) =>
    signalFault(ICS1, ICS2) ||
    (![M, N, M * N].every((order) => Number.isInteger(order) && order >= 0 && order <= 8) &&
      `M and N are ${M} and ${N}. Give whole numbers whose product is at most 8.`),
  caveat: ({ ICS1, IB1, ICS2, IB2 }) => remoteCaveat([ICS1, IB1], [ICS2, IB2]),
  start(values, unit, states) {
    const { M, N, TW1, TW2, T6, TW3, TW4, T7, KS2, KS3, T8, T9, KS1, T1, T2, T3, T4, VSTMAX, VSTMIN } =
      values;
    const [one, two] = [values.ICS1, values.ICS2].map((code) => new Signal(code, unit, states));
    const condition = (washouts: number[], lag: number): Blend[] => [
      ...washouts.filter((seconds) => seconds > 0).map((seconds) => states.washout(seconds, seconds, 0)),
      states.leadLag(0, lag, 0),
    ];
    const [first, second] = [condition([TW1, TW2], T6), condition([TW3, TW4], T7)];
    const tracker = Array.from({ length: M * N }, (_, stage) => states.leadLag(stage < N ? T8 : 0, T9, 0));
    const phase = [states.leadLag(T1, T2, 0), states.leadLag(T3, T4, 0)];
    return {
      run() {
        const power = KS2 * passAll(second, two.read());
        const tracked = passAll(tracker, passAll(first, one.read()) + KS3 * power);
        unit.stabilising = clamp(KS1 * passAll(phase, tracked - power), VSTMIN, VSTMAX);
      },
    };
  },
});
