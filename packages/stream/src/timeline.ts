import type { Passed } from "./screen/screen.js";

/** A sample this close to a point of the grid, as a share of the time between samples, was meant for it. */
export const JITTER = 0.25;
/** A feed whose usual interval is within this share of a step has one sample a step. */
const SAME_RATE = 0.1;

/** Time as it has passed since a stream's first sample, whatever the feed's clock does. */
export interface Timeline {
  /** Where a sample lies, and how long after the one before. That is 0 where nothing says how long. */
  place(sample: Passed): { readonly elapsedSeconds: number; readonly intervalSeconds: number };
  /** What the feed's clock now calls an elapsed time. */
  stampOf(elapsedSeconds: number): number;
}

/** A timeline whose grid starts again at each restart. */
export function createTimeline(stepSeconds: number): Timeline {
  /** The feed's clock less the elapsed time. */
  let clockSeconds = NaN;
  let originSeconds = 0;
  let latestSeconds = -stepSeconds;

  /** A feed with one sample a step is put on the grid, as interpolating its jitter would smear each step of the voltages. */
  function settle(seconds: number, { usualSeconds, joint }: Passed): number {
    if (Math.abs(usualSeconds / stepSeconds - 1) > SAME_RATE) return seconds;
    const nearest = originSeconds + Math.round((seconds - originSeconds) / stepSeconds) * stepSeconds;
    if (Math.abs(seconds - nearest) < JITTER * stepSeconds) return nearest;
    if (joint !== "level" || nearest <= latestSeconds) return seconds;
    // While nothing happens, the grid can move to meet a clock that has slipped.
    clockSeconds += seconds - nearest;
    return nearest;
  }

  return {
    place(sample) {
      clockSeconds += sample.clockStepSeconds;
      const [seconds, before] = [sample.timeSeconds - clockSeconds, latestSeconds];
      if (sample.joint !== "restart") {
        latestSeconds = Math.max(before, settle(seconds, sample));
        return { elapsedSeconds: latestSeconds, intervalSeconds: latestSeconds - before };
      }
      const intervalSeconds = seconds > before ? seconds - before : 0;
      originSeconds = latestSeconds = before + Math.max(intervalSeconds, stepSeconds);
      clockSeconds = sample.timeSeconds - originSeconds;
      return { elapsedSeconds: originSeconds, intervalSeconds };
    },
    stampOf: (elapsedSeconds) => Math.round((elapsedSeconds + clockSeconds) * 1e6) / 1e6,
  };
}
