import { isSwitching, REMAINDER } from "./repair.js";
import type { Reading, Track } from "./track.js";

/**
 * A frequency that leaves its course faster than this, and by this much, needs more than one reading to confirm it.
 * Half the rate is enough where there are voltages, and they show no disturbance.
 */
const STEEP_HZ_PER_SECOND = 0.5;
const LEAST_HZ = 0.02;
/** Readings like that are believed once they have lasted this long. At ten samples a second, that is the third. */
const BURST_SECONDS = 0.15;

/** What to do with a reading: keep it back, or go on with `released` and then with it. */
export type Verdict =
  "hold" | { readonly released: readonly Reading[]; readonly dropped: readonly Reading[] };

const NOTHING_HELD: Verdict = { released: [], dropped: [] };

/**
 * Keeps wild readings from confirming one another. It receives each reading, with the suspect one that waits for it.
 *
 * @param jumpHz How far the meter may really jump at a disturbance, which the voltages then show too.
 * @param holeSeconds After a longer hole, nothing is known of the course.
 */
export function createBurstWatch(
  track: Track,
  { jumpHz, holeSeconds }: Record<"jumpHz" | "holeSeconds", number>,
): (reading: Reading, suspect: Reading | undefined) => Verdict {
  const { courses, frequency } = track;
  const secondsTo = ({ timeSeconds }: Reading): number => timeSeconds - track.latestSeconds;
  const offsetOf = (reading: Reading): number => frequency.offset(reading.values[0], secondsTo(reading));
  let held: Reading[] = [];

  function areSteep(first: Reading, later: Reading): boolean {
    const movesPu = first.values.map((pu, k) => courses[k].offset(pu, secondsTo(first)));
    const disturbed = isSwitching(track, movesPu);
    const rate = disturbed || courses.length === 1 ? STEEP_HZ_PER_SECOND : STEEP_HZ_PER_SECOND / 2;
    return [first, later].every((reading) => {
      const allowedHz = Math.max(LEAST_HZ, rate * secondsTo(reading)) + (disturbed ? jumpHz : 0);
      return frequency.departure(reading.values[0], secondsTo(reading)) > allowedHz;
    });
  }

  return (reading, suspect) => {
    if (!suspect || secondsTo(suspect) <= 0 || secondsTo(suspect) > holeSeconds) return NOTHING_HELD;
    const last = held.at(-1) ?? suspect;
    const follows =
      reading.timeSeconds > last.timeSeconds && reading.timeSeconds - last.timeSeconds <= holeSeconds;
    const back = Math.abs(offsetOf(reading)) < REMAINDER * Math.abs(offsetOf(last));
    const young = held.length === 0 || reading.timeSeconds - suspect.timeSeconds < BURST_SECONDS;
    if (follows && young && !back && areSteep(suspect, reading)) {
      held.push(reading);
      return "hold";
    }
    const before = held;
    held = [];
    return follows && back ? { released: [], dropped: before } : { released: before, dropped: [] };
  };
}
