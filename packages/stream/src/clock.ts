import type { Notice } from "./notice.js";
import type { Sample } from "./read-sample.js";

/** How many samples are remembered, so that a feed which sends them again is not taken for a clock jump. */
const REMEMBERED = 1024;

/** What to do with a sample, going by its time. */
export type Ruling =
  | { readonly verdict: "next" }
  | { readonly verdict: "drop"; readonly notice: Notice }
  /** The sample confirms a jump: start again from `first`, which came just before it. */
  | {
      readonly verdict: "restart";
      readonly notice: Notice;
      readonly first: Sample;
      readonly jumpSeconds: number;
    };

const NEXT: Ruling = { verdict: "next" };

/** Puts samples in order of time. A jump is believed only when the next sample follows on from it. */
export function createClock(maxGapSeconds: number): (sample: Sample) => Ruling {
  let remembered: Sample[] = [];
  const longestSeconds = maxGapSeconds * (1 + 1e-6);
  let slot = 0;
  let latestSeconds: number | undefined;
  let stray: Sample | undefined;

  function accept(sample: Sample): void {
    latestSeconds = sample.timeSeconds;
    remembered[slot] = sample;
    slot = (slot + 1) % REMEMBERED;
    stray = undefined;
  }

  return (sample) => {
    const { timeSeconds } = sample;
    const aheadSeconds = latestSeconds === undefined ? maxGapSeconds : timeSeconds - latestSeconds;
    if (aheadSeconds > 0 && aheadSeconds <= longestSeconds) {
      accept(sample);
      return NEXT;
    }
    const drop = (kind: Notice["kind"], message: string): Ruling => ({
      verdict: "drop",
      notice: { kind, message, timeSeconds },
    });
    if (aheadSeconds === 0 || remembered.some((earlier) => isCopy(earlier, sample))) {
      return drop("repeated", `Dropped a second sample for ${timeSeconds} s.`);
    }
    const first = stray;
    const followsSeconds = first ? timeSeconds - first.timeSeconds : NaN;
    if (first && followsSeconds > 0 && followsSeconds <= longestSeconds) {
      const jumpSeconds = aheadSeconds - followsSeconds;
      const message = `The time jumped from ${latestSeconds} s to ${first.timeSeconds} s. The window starts again there.`;
      // Samples from before the jump may share their times with those to come.
      [remembered, slot] = [[], 0];
      accept(first);
      accept(sample);
      return { verdict: "restart", notice: { kind: "clock-jump", message, timeSeconds }, first, jumpSeconds };
    }
    if (aheadSeconds < 0 && -aheadSeconds <= longestSeconds) {
      return drop(
        "late",
        `Dropped the sample at ${timeSeconds} s, which came after that at ${latestSeconds} s.`,
      );
    }
    stray = sample;
    return drop(
      "clock-jump",
      `The sample at ${timeSeconds} s is more than ${maxGapSeconds} s from the last, at ${latestSeconds} s. It counts only if the next follows on from it.`,
    );
  };
}

function isCopy(a: Sample, b: Sample): boolean {
  const alike = a.timeSeconds === b.timeSeconds && a.frequencyHz === b.frequencyHz;
  return alike && a.voltagesPu.every((pu, channel) => Object.is(pu, b.voltagesPu[channel]));
}
