import type { Trace } from "@drefc/plant";
import type { Regulator } from "../regulator.js";
import { type Method, prepareMethod } from "./methods.js";

/** After a single pass, the slowest ticks are still those that wait for the compiler. */
const WARM_PASSES = 5;

/** The wall-clock time from a sample's arrival to its action, over the samples at which a method works. */
export interface TickTimes {
  readonly ticks: number;
  readonly medianMs: number;
  readonly p99Ms: number;
}

/**
 * Times a method by replaying the measurements of its own runs, which repeats those runs' ticks exactly.
 * Earlier passes warm the code up. The result is undefined when the method never had to work.
 */
export function timeTicks(
  regulator: Regulator,
  method: Method,
  traces: readonly Pick<Trace, "timeSeconds" | "frequencyHz" | "voltagesPu">[],
): TickTimes | undefined {
  const start = prepareMethod(regulator, method);
  const replay = (trace: (typeof traces)[number]): number[] => {
    const respond = start();
    return trace.timeSeconds.flatMap((timeSeconds, index) => {
      const sample = {
        timeSeconds,
        frequencyHz: trace.frequencyHz[index],
        voltagesPu: trace.voltagesPu[index],
      };
      const startMs = performance.now();
      const { plan } = respond(sample);
      const elapsedMs = performance.now() - startMs;
      return plan || method === "droop" ? elapsedMs : [];
    });
  };
  for (let pass = 0; pass < WARM_PASSES; pass++) traces.forEach(replay);
  const timesMs = traces.flatMap(replay).sort((a, b) => a - b);
  const quantile = (share: number): number => timesMs[Math.ceil(share * timesMs.length) - 1];
  return timesMs.length > 0
    ? { ticks: timesMs.length, medianMs: quantile(0.5), p99Ms: quantile(0.99) }
    : undefined;
}
