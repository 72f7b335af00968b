import { isBetween } from "./course.js";
import type { Reading, Track } from "./track.js";

/** No power system's frequency steps by more than this in one sample. */
export const LARGEST_JUMP_HZ = 0.25;
/** At a disturbance, a voltage may first move this many times as far as any stays, or as another moves with it. */
const OVERSHOOT = 2;
/** Fast exciters undo a dip of the voltages within a sample or two. They are not believed to undo more than this. */
const LARGEST_DIP_PU = 0.15;
/** A jump within an event is real if this share of it remains. */
export const REMAINDER = 0.25;

/** A sample, and how long after the track's latest it came. */
type Placed = readonly [values: readonly number[], seconds: number];

/** The first channel of a sample that has a spike, and the sample with every spike replaced, if that can be done. */
export interface Spike {
  readonly channel: number;
  readonly mended?: readonly number[];
}

/**
 * Judges a suspect sample by the next. A real change lasts into it, and a spike does not.
 *
 * @param jumpHz How far the meter may really jump, for one sample, at a disturbance.
 */
export function findSpike(
  track: Track,
  [suspect, seconds]: Placed,
  [next, nextSeconds]: Placed,
  jumpHz: number,
): Spike | undefined {
  const { courses, frequency } = track;
  const now = courses.map((course, k) => course.offset(suspect[k], seconds));
  const then = courses.map((course, k) => course.offset(next[k], nextSeconds));
  // The voltages show at which of the two samples something was switched.
  const lastingPu = now.map((pu, k) =>
    k > 0 && pu * then[k] > 0 ? Math.min(Math.abs(pu), Math.abs(then[k])) : 0,
  );
  const switchedNow = isSwitching(track, lastingPu);
  const switchedNext =
    !switchedNow &&
    isSwitching(
      track,
      then.map((pu, k) => pu - now[k]),
    );
  const nextStrays = track.strays(0, next[0], nextSeconds);
  const disturbed = switchedNow || (nextStrays && !switchedNext);
  const remains =
    (switchedNow && track.isCalm()) ||
    then[0] / now[0] > REMAINDER ||
    (switchedNow && Math.abs(then[0]) > frequency.reach);

  // A wild next sample confirms nothing, unless the two lie on one straight line.
  const unconfirmed =
    Math.abs(then[0] - now[0]) > LARGEST_JUMP_HZ &&
    Math.abs((then[0] * seconds) / (now[0] * nextSeconds) - 1) > REMAINDER;
  if (
    unconfirmed &&
    !switchedNow &&
    Math.abs(then[0]) > Math.abs(now[0]) &&
    track.strays(0, suspect[0], seconds)
  )
    return { channel: 0 };

  const [, secondPu = 0] = now
    .slice(1)
    .map((pu) => Math.abs(pu) || 0)
    .sort((a, b) => b - a);
  // With only one voltage, a move is confirmed only if part of it remains.
  const sharedPu = courses.length === 2 ? lastingPu[1] / (REMAINDER * OVERSHOOT) : secondPu;
  const swingPu = Math.max(
    disturbed ? OVERSHOOT * Math.max(...lastingPu) : 0,
    switchedNow || nextStrays ? Math.min(OVERSHOOT * sharedPu, LARGEST_DIP_PU) : 0,
  );
  const spikes = courses.map(({ reach, jumped, slope }, k) => {
    const lasts = Number.isNaN(then[k]) || isBetween(now[k], 0, then[k], reach);
    const comesBack = jumped && isBetween(now[k], 0, -slope * seconds, reach);
    const jumps = Math.abs(now[k]) <= (k > 0 ? swingPu : disturbed && remains ? jumpHz : 0);
    return track.strays(k, suspect[k], seconds) && !lasts && !comesBack && !jumps;
  });
  const channel = spikes.indexOf(true);
  if (channel < 0) return undefined;

  // A spike must not decide on which side of a step its replacement lies.
  const afterStep =
    (!spikes[0] && track.strays(0, suspect[0], seconds)) ||
    isSwitching(
      track,
      lastingPu.map((pu, k) => (spikes[k] ? 0 : pu)),
    );
  const beforeStep = !afterStep && !frequency.jumped && (switchedNext || switchedNow);
  // The next sample may be a spike too, and then cannot be relied on.
  if (spikes[0] && nextStrays && !beforeStep && (!afterStep || Math.abs(then[0]) > jumpHz + frequency.reach))
    return { channel };
  const mended = courses.map(({ value, steadySlope }, k) => {
    if (!spikes[k]) return suspect[k];
    if (afterStep && k > 0) return next[k];
    if (beforeStep || Number.isNaN(next[k])) return value + steadySlope * seconds;
    return value + ((next[k] - value) * seconds) / nextSeconds;
  });
  return { channel, mended };
}

/**
 * The lost samples, a `spacing` apart, of a short hole in which a fall began. A straight line would round off
 * its corner and spread the step of the voltages, so the fall is traced back from the two samples after it.
 */
export function traceOnset(track: Track, first: Reading, next: Reading, spacing: number): Reading[] {
  const { value, tolerance } = track.frequency;
  const slopes = first.values.map(
    (known, k) => (next.values[k] - known) / (next.timeSeconds - first.timeSeconds),
  );
  const count = Math.round((first.timeSeconds - track.latestSeconds) / spacing) - 1;
  if (!track.isCalm() || !(slopes[0] < 0) || first.values[0] > value - tolerance) return [];
  const before = track.courses.map((course) => course.value);
  return Array.from({ length: Math.max(0, count) }, (_, index) => {
    const earlier = (count - index) * spacing;
    const values = first.values.map((known, k) => known - (slopes[k] || 0) * earlier);
    const fallen = value - values[0] > (-slopes[0] * spacing) / 3;
    return { timeSeconds: first.timeSeconds - earlier, values: fallen ? values : before };
  });
}

/** Whether the voltages have moved by these amounts: one clearly, or all of them somewhat. */
export function isSwitching({ courses }: Track, movesPu: readonly number[]): boolean {
  const sizes = courses.slice(1).map(({ reach }, k) => Math.abs(movesPu[k + 1]) / reach || 0);
  // Noise alone gives about 0.03 for each channel.
  return sizes.reduce((sum, size) => sum + size * size, 0) > 0.6 + 0.06 * sizes.length;
}
