import type { Tick } from "@drefc/stream";
import type { History } from "../model/onset.js";

/** The recent past of a stream. It reaches further back than the monitor's window, and across its breaks. */
export interface Recorder extends History {
  /** Takes a step, and the inputs that were in force since the step before. Gives the steps that have passed. */
  add(tick: Tick, inputsMw: readonly number[]): number;
}

/** Starts a recorder that keeps at least the last `keptSamples`. */
export function createRecorder(keptSamples: number): Recorder {
  const frequencyHz: number[] = [];
  const voltagesPu: (readonly number[])[] = [];
  const inputsMw: (readonly number[])[] = [];
  let before: Tick["event"];
  return {
    frequencyHz,
    voltagesPu,
    inputsMw,
    add(tick, appliedMw) {
      const { event } = tick;
      const last = tick.frequencyHz.length - 1;
      const goesOn = event && before && event.number === before.number;
      const steps = goesOn && before ? Math.max(1, event.stepsSinceOnset - before.stepsSinceOnset) : 1;
      const dropped =
        tick.restarted && !goesOn ? Infinity : frequencyHz.length >= 2 * keptSamples ? keptSamples : 0;
      if (dropped > 0) for (const list of [frequencyHz, voltagesPu, inputsMw]) list.splice(0, dropped);
      const [fromHz, toHz] = [frequencyHz.at(-1), tick.frequencyHz[last]];
      if (fromHz !== undefined) inputsMw[inputsMw.length - 1] = appliedMw;
      // A straight line crosses a break within an event.
      for (let back = Math.min(steps, keptSamples) - 1; back >= 0; back--) {
        frequencyHz.push(toHz + (((fromHz ?? toHz) - toHz) * back) / steps);
        voltagesPu.push(tick.voltagesPu[last]);
        inputsMw.push(appliedMw);
      }
      before = event;
      return steps;
    },
  };
}
