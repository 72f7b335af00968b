import type { Notice } from "../notice.js";
import { createBurstWatch } from "./burst.js";
import { isBetween } from "./course.js";
import { createFreezeWatch } from "./freeze-watch.js";
import { findSpike, LARGEST_JUMP_HZ, traceOnset } from "./repair.js";
import { LOSS_INTERVALS, type Reading, Track } from "./track.js";

/** How many samples are remembered, so that a feed which sends them again is not taken for a clock jump. */
const REMEMBERED = 1024;
/** No power system's frequency moves faster than this. */
const FASTEST_HZ_PER_SECOND = 4;
/** How much further from its course a sample may lie and not wait, for a controller that can take back its actions. */
const PROMPT_WIDENING = 20;
/** The same for a value that no other channel confirms. */
const LONE_WIDENING = 3;

/** A sample that is believed. */
export interface Passed extends Reading {
  /**
   * How it joins the one before. `level`: with a frequency that stood still, so nothing happened between them.
   * `leap`: by a change that cannot have happened in that time. `restart`: after a break that nothing bridges.
   */
  readonly joint: "follows" | "level" | "leap" | "restart";
  /** How far the feed's clock stepped just before it. */
  readonly clockStepSeconds: number;
  /** Whether it stands in for a spike or a lost sample. */
  readonly mended: boolean;
  /** The usual time between the feed's samples. */
  readonly usualSeconds: number;
}

export interface ScreenOptions {
  readonly voltageCount: number;
  readonly stepSeconds: number;
  /** The longest hole that a model may read across, and the longest that is bridged at all. */
  readonly holeSeconds: number;
  readonly maxGapSeconds: number;
  readonly jumpHz: number;
  /** From here up, the frequency is that of a system with nothing wrong. */
  readonly normalHz: number;
  readonly prompt?: boolean;
  pass(sample: Passed): void;
  notify(notice: Notice): void;
}

/**
 * Decides which raw samples to believe. One whose time and values follow on from those before passes at once.
 * Any other waits for the next, which shows whether it was a spike, a stray, a step of the clock, or real.
 */
export function createScreen(options: ScreenOptions): (reading: Reading, inEvent: boolean) => void {
  const { stepSeconds, holeSeconds, maxGapSeconds, jumpHz } = options;
  const track = new Track(options);
  const freeze = createFreezeWatch(track, options.normalHz, 0.7 * maxGapSeconds);
  const watchBurst = createBurstWatch(track, options);
  const isSoon = (seconds: number): boolean => seconds > 0 && seconds <= maxGapSeconds * (1 + 1e-6);
  const isRegular = (seconds: number): boolean => seconds > 0 && seconds <= LOSS_INTERVALS * track.interval;
  const notify = (kind: Notice["kind"], timeSeconds: number, message: string): void =>
    options.notify({ kind, message, timeSeconds });

  let remembered: Reading[] = [];
  let slot = 0;
  let arrived: Reading | undefined;
  let waiting: (Reading & { readonly thawed: boolean }) | undefined;

  function pass(
    reading: Reading,
    joint: Passed["joint"],
    clockStepSeconds: number = 0,
    mended: boolean = false,
  ): void {
    remembered[slot] = reading;
    slot = (slot + 1) % REMEMBERED;
    options.pass({
      timeSeconds: reading.timeSeconds,
      values: reading.values,
      joint,
      clockStepSeconds,
      mended,
      usualSeconds: track.interval,
    });
  }

  function accept(reading: Reading, mended: boolean = false): void {
    const joint = track.isLevel(reading) ? "level" : "follows";
    track.follow(reading, reading.timeSeconds - track.latestSeconds);
    pass(reading, joint, 0, mended);
  }

  function stepClock(first: Reading): void {
    const { latestSeconds, interval } = track;
    const message = `The time jumped from ${latestSeconds} s to ${first.timeSeconds} s, but the values go on. It is taken as a step of the clock.`;
    notify("clock-jump", first.timeSeconds, message);
    // Samples from before a jump may share their times with those to come.
    [remembered, slot] = [[], 0];
    track.follow(first, interval);
    pass(first, "follows", first.timeSeconds - latestSeconds - interval);
  }

  function notifyRestart(toSeconds: number, nowSeconds: number): void {
    const message = `The time jumped from ${track.latestSeconds} s to ${toSeconds} s. The window starts again there.`;
    notify("clock-jump", nowSeconds, message);
  }

  /** Settles a sample whose time is in order. */
  function settleValues(suspect: NonNullable<typeof waiting>, next: Reading): void {
    const seconds = suspect.timeSeconds - track.latestSeconds;
    const later = next.timeSeconds - suspect.timeSeconds;
    if (!isRegular(seconds)) {
      if (later < 0 && isSoon(next.timeSeconds - track.latestSeconds)) {
        return notify(
          "clock-jump",
          suspect.timeSeconds,
          `Dropped the sample at ${suspect.timeSeconds} s, whose time ran ahead of the next.`,
        );
      }
      const stepped = isSoon(later) && !suspect.thawed && track.isContinuedBy(suspect, next);
      // A short hole is a loss unless the values show otherwise, and a long one a step.
      const likely =
        seconds > holeSeconds
          ? !track.prefers(suspect, seconds, track.interval)
          : track.prefers(suspect, track.interval, seconds);
      if (stepped && likely) return stepClock(suspect);
    }
    const nextSeconds = seconds + (isSoon(later) ? later : track.interval);
    const spike = findSpike(track, [suspect.values, seconds], [next.values, nextSeconds], jumpHz);
    if (spike) {
      const { timeSeconds, values } = suspect;
      const what =
        spike.channel === 0 ? `${values[0]} Hz` : `${values[spike.channel]} pu of voltage ${spike.channel}`;
      notify("spike", timeSeconds, `Dropped the ${what} at ${timeSeconds} s, which did not last.`);
      return spike.mended && accept({ timeSeconds, values: spike.mended }, true);
    }
    const { frequency } = track;
    const jump = suspect.values[0] - frequency.value;
    const onward = ((next.values[0] - suspect.values[0]) * seconds) / (nextSeconds - seconds);
    const allowedHz = frequency.reach + (suspect.thawed ? 0 : Math.max(jumpHz, LARGEST_JUMP_HZ));
    const explained = isBetween(jump, frequency.slope * seconds, onward, allowedHz);
    if ((explained || !isRegular(seconds)) && !isWild(jump, seconds)) {
      const traced =
        seconds <= holeSeconds && isSoon(later)
          ? traceOnset(track, suspect, next, Math.min(track.interval, stepSeconds))
          : [];
      if (traced.length > 0)
        notify(
          "gap",
          suspect.timeSeconds,
          `A fall began while no sample came, before ${suspect.timeSeconds} s. It is traced back from there.`,
        );
      for (const lost of traced) accept(lost, true);
      return accept(suspect);
    }
    const message = `The frequency leapt from ${frequency.value} Hz to ${suspect.values[0]} Hz at ${suspect.timeSeconds} s and stayed. The window is not trusted across it.`;
    notify("leap", suspect.timeSeconds, message);
    track.restart(suspect);
    pass(suspect, "leap");
  }

  /** Settles a sample whose time is not. */
  function settleTime(stray: NonNullable<typeof waiting>, next: Reading): void {
    const { latestSeconds, interval } = track;
    const later = next.timeSeconds - stray.timeSeconds;
    if (!isSoon(later) || isWild(next.values[0] - stray.values[0], later)) return;
    // A spike may fall on the very sample at which the time jumps. The next then takes its place.
    if (track.isLevel(next) && !track.isLevel(stray)) return;
    const nextSeconds = next.timeSeconds - latestSeconds;
    // If the next sample is in order anyway, only the values can show that the clock went back a little.
    const inOrder =
      isSoon(nextSeconds) && !(isRegular(later) && track.prefers(next, interval + later, nextSeconds));
    if (inOrder) return;
    const isTaken = ({ timeSeconds }: Reading): boolean =>
      Math.abs(timeSeconds - stray.timeSeconds) < 0.75 * interval;
    // Samples that fill a recent hole are only late, and not a jump of the clock.
    if (isSoon(latestSeconds - stray.timeSeconds) && !remembered.some(isTaken)) return;
    if (track.isContinuedBy(stray, next)) return stepClock(stray);
    notifyRestart(stray.timeSeconds, next.timeSeconds);
    [remembered, slot] = [[], 0];
    track.restart(stray, next);
    pass(stray, "restart");
  }

  function consider(reading: Reading, inEvent: boolean): void {
    const { timeSeconds } = reading;
    const { latestSeconds, interval } = track;
    const seconds = timeSeconds - latestSeconds;
    const thawed = freeze.hasThawed();
    if (isSoon(seconds)) {
      const mayHaveStepped = !isRegular(seconds) && track.prefers(reading, interval, seconds);
      const hurried = options.prompt && !thawed && (inEvent || track.courses.some(({ jumped }) => jumped));
      const widening = !hurried ? 1 : track.movesAlone(reading, seconds) ? LONE_WIDENING : PROMPT_WIDENING;
      const expected =
        track.fits(reading, seconds, widening) ||
        (seconds > holeSeconds && track.slowsThrough(reading, seconds));
      if (expected && !mayHaveStepped) return accept(reading);
    } else if (isSoon(seconds / 2) && track.slowsThrough(reading, seconds)) {
      // The fall before the break confirms this sample, and waiting for another would cost much of the margin.
      notifyRestart(timeSeconds, timeSeconds);
      track.follow(reading, seconds);
      return pass(reading, "restart");
    } else if (seconds === 0)
      notify("repeated", timeSeconds, `Dropped a second sample for ${timeSeconds} s.`);
    else if (isSoon(-seconds))
      notify(
        "late",
        timeSeconds,
        `Dropped the sample at ${timeSeconds} s, which came after that at ${latestSeconds} s.`,
      );
    else {
      const message = `The sample at ${timeSeconds} s is more than ${maxGapSeconds} s from the last, at ${latestSeconds} s. It counts only if the next follows on from it.`;
      notify("clock-jump", timeSeconds, message);
    }
    waiting = { ...reading, thawed };
  }

  function take(reading: Reading, inEvent: boolean): void {
    const suspect = waiting;
    waiting = undefined;
    if (suspect)
      (isSoon(suspect.timeSeconds - track.latestSeconds) ? settleValues : settleTime)(suspect, reading);
    consider(reading, inEvent);
  }

  function isSentAgain(reading: Reading): boolean {
    if (arrived && isCopy(arrived, reading)) return true;
    if (waiting?.timeSeconds === reading.timeSeconds && isSoon(waiting.timeSeconds - track.latestSeconds))
      return true;
    return (
      !isSoon(reading.timeSeconds - track.latestSeconds) &&
      remembered.some((earlier) => isCopy(earlier, reading))
    );
  }

  return (reading, inEvent) => {
    const { timeSeconds } = reading;
    if (isSentAgain(reading))
      return notify("repeated", timeSeconds, `Dropped a second sample for ${timeSeconds} s.`);
    const before = arrived;
    arrived = reading;
    if (!before) {
      track.restart(reading);
      return pass(reading, "restart");
    }
    const afterBreak =
      !isSoon(timeSeconds - before.timeSeconds) ||
      (waiting && !isSoon(waiting.timeSeconds - track.latestSeconds));
    if (freeze.isFrozen(reading, before) && !afterBreak) {
      return notify(
        "frozen",
        timeSeconds,
        `Dropped the sample at ${timeSeconds} s, whose frequency has stuck at ${reading.values[0]} Hz.`,
      );
    }
    const verdict = watchBurst(reading, waiting?.thawed ? undefined : waiting);
    if (verdict === "hold") return;
    for (const { timeSeconds: at, values } of verdict.dropped)
      notify("spike", at, `Dropped the ${values[0]} Hz at ${at} s, which did not last.`);
    for (const held of verdict.released) take(held, inEvent);
    take(reading, inEvent);
  };
}

function isWild(changeHz: number, seconds: number): boolean {
  return Math.abs(changeHz) > Math.max(2 * LARGEST_JUMP_HZ, FASTEST_HZ_PER_SECOND * seconds);
}

function isCopy(a: Reading, b: Reading): boolean {
  return a.timeSeconds === b.timeSeconds && a.values.every((value, k) => Object.is(value, b.values[k]));
}
