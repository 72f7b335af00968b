import type { Trace } from "@drefc/plant";
import type { LiveController } from "./live.js";

/** After a single pass, the slowest ticks are still those that wait for the compiler. */
const WARM_PASSES = 5;

/** The wall-clock time from a sample's arrival to its action, over the samples at which a method works. */
export interface TickTimes {
  readonly ticks: number;
  readonly medianMs: number;
  readonly p99Ms: number;
}

/**
 * Times a live object by replaying the measurements of its own runs, which repeats those runs' ticks exactly.
 * A tick is a sample with a plan or, for a method that never plans, with an action. Undefined if there is none.
 */
export function timeTicks(
  start: () => LiveController,
  traces: readonly Pick<Trace, "timeSeconds" | "frequencyHz" | "voltagesPu">[],
): TickTimes | undefined {
  let [plannedMs, actedMs]: number[][] = [];
  for (let pass = 0; pass <= WARM_PASSES; pass++) {
    [plannedMs, actedMs] = [[], []];
    for (const { timeSeconds, frequencyHz, voltagesPu } of traces) {
      const live = start();
      timeSeconds.forEach((seconds, index) => {
        const sample = {
          timeSeconds: seconds,
          frequencyHz: frequencyHz[index],
          voltagesPu: voltagesPu[index],
        };
        const startMs = performance.now();
        const { actions, plan } = live.push(sample);
        if (actions.length > 0) (plan ? plannedMs : actedMs).push(performance.now() - startMs);
      });
    }
  }
  const timesMs = (plannedMs.length > 0 ? plannedMs : actedMs).sort((a, b) => a - b);
  const quantile = (share: number): number => timesMs[Math.ceil(share * timesMs.length) - 1];
  return timesMs.length > 0
    ? { ticks: timesMs.length, medianMs: quantile(0.5), p99Ms: quantile(0.99) }
    : undefined;
}
