import { median } from "../median.js";
import { tidy } from "../remarks.js";
import { intervalsOf, type Segment } from "../signals/segment.js";

/** The usual time between rows. */
export interface Rate {
  /** NaN for a single row. */
  readonly stepSeconds: number;
  /** Whether every step is the usual one, or a whole multiple of it. */
  readonly even: boolean;
  /** A longer time between readings is a gap. */
  readonly gapSeconds: number;
}

/** The rate of an event's first rows. Stamps rounded to the millisecond, 33, 34, 33, count as even. */
export function rateOf(segment: Segment): Rate {
  const intervals = intervalsOf(segment, 20_000);
  const middle = median(intervals);
  const usual = intervals.filter((interval) => Math.abs(interval / middle - 1) < 0.2);
  const mean = usual.reduce((sum, interval) => sum + interval, 0) / usual.length;
  // A solver's short steps around a switching instant must not shift a rate that most steps keep exactly.
  const exact =
    usual.filter((interval) => Math.abs(interval / middle - 1) < 1e-4).length >= 0.9 * usual.length;
  const stepSeconds = exact ? middle : mean;
  // Lost rows leave whole multiples of the step. A solver's steps are any length.
  const whole = intervals.filter(
    (interval) =>
      interval > middle / 2 && Math.abs(interval / stepSeconds - Math.round(interval / stepSeconds)) < 0.2,
  );
  const regular = usual.length >= 0.7 * intervals.length && whole.length >= 0.97 * intervals.length;
  return {
    stepSeconds: tidy(stepSeconds, 9),
    even: regular && whole.length === intervals.length,
    gapSeconds: regular ? 1.5 * stepSeconds : Math.max(0.5, 4 * stepSeconds),
  };
}
