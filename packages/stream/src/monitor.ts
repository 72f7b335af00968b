import { validate } from "@drefc/files";
import { z } from "zod";
import { type DetectorOptions, detectorOptionsSchema } from "./detection.js";
import { type ActiveEvent, createDetector } from "./detector.js";
import { createGridSampler, type GridSampler } from "./grid-sampler.js";
import type { Notice } from "./notice.js";
import { readSample, type SampleColumns } from "./read-sample.js";
import { LARGEST_JUMP_HZ } from "./screen/repair.js";
import { createScreen, type Passed } from "./screen/screen.js";
import { createTimeline, JITTER } from "./timeline.js";
import { createTrendMeter, TREND_SECONDS, type Trend } from "./trend.js";
import { SlidingWindow } from "./window.js";

/** A time between samples above this many steps means that some were lost. */
const GAP_STEPS = 1.5;
/** A model may read across a hole of up to this long, or this many steps. */
const HOLE_SECONDS = 0.35;
const HOLE_STEPS = 2.5;

/** What a monitor watches, and what its controller needs of it. */
export interface MonitorOptions extends DetectorOptions {
  /** The length of each tick's window. */
  readonly windowSamples: number;
  readonly voltageCount: number;
  /** Also accept samples whose values come under these names. */
  readonly columns?: SampleColumns;
  /** The longest gap that is bridged. Default: a second, or three steps if that is longer. */
  readonly maxGapSeconds?: number;
  /** How far the meter may really jump for one sample when a unit trips. Default: 0.25. */
  readonly jumpHz?: number;
  /** A sample whose voltages are all under this has no frequency. Default: 0.2. */
  readonly deadVoltagePu?: number;
  /** During an event, only a wild sample waits for the next. Never for a controller that sheds load. */
  readonly prompt?: boolean;
}

/** One step of the uniform series. */
export interface Tick {
  /** By the feed's clock, which may step either way. */
  readonly timeSeconds: number;
  /** Since the first tick, without the steps of that clock. */
  readonly elapsedSeconds: number;
  /** The latest window, oldest first: always full, and always finite. */
  readonly frequencyHz: readonly number[];
  /** The same window, by sample and then by channel. */
  readonly voltagesPu: readonly (readonly number[])[];
  readonly event: ActiveEvent | undefined;
  /** Whether the window holds a value that was not measured: interpolated in a gap, held, or padding. */
  readonly bridged: boolean;
  /** Whether the feed is slower than the step, so that much of every window is interpolated. */
  readonly sparse: boolean;
  /** Whether a model may read the window: it has no hole or leap in which something may have been missed. */
  readonly trusted: boolean;
  /** False when the event may have begun in such a hole, and so be older than it says. */
  readonly onsetSeen: boolean;
  /** During an event, the frequency and its rate as of the latest sample, once a few have come. */
  readonly trend: Trend | undefined;
  /** Whether this is the stream's first tick, or the first after a break that could not be bridged. */
  readonly restarted: boolean;
}

/** Turns raw samples into uniform ticks. */
export interface Monitor {
  /**
   * Takes any value and never throws. It gives no tick between steps, or for a sample that must wait for the
   * next to confirm it, and then several.
   */
  push(sample: unknown): { readonly ticks: readonly Tick[]; readonly notices: readonly Notice[] };
  /** Says whether the event that is on has needed no action. If so, a new fall from a normal frequency is a new event. */
  rearm(idle?: boolean): void;
}

const optionsSchema = z.object({
  ...detectorOptionsSchema.shape,
  windowSamples: z.int().positive(),
  voltageCount: z.int().nonnegative(),
  maxGapSeconds: z.number().positive().max(3600).optional(),
  jumpHz: z.number().nonnegative().default(LARGEST_JUMP_HZ),
  deadVoltagePu: z.number().optional(),
});

/**
 * A monitor that checks raw samples, puts them on a uniform grid and watches them for events, in bounded
 * memory.
 *
 * @example
 * const monitor = createMonitor({ nominalHz: 50, stepSeconds: 0.1, windowSamples: 3, voltageCount: 0 });
 * monitor.push({ timeSeconds: 0, frequencyHz: 50 }).ticks[0].frequencyHz; // [50, 50, 50]
 */
export function createMonitor(options: MonitorOptions): Monitor {
  const detector = createDetector(options);
  const checked = validate(optionsSchema, options, "monitor options");
  const {
    stepSeconds,
    windowSamples,
    voltageCount,
    jumpHz,
    maxGapSeconds = Math.max(1, 3 * stepSeconds),
  } = checked;
  const normalHz = checked.nominalHz - checked.detection.dropHz / 2;
  const holeSeconds = Math.max(HOLE_SECONDS, HOLE_STEPS * stepSeconds);
  const timeline = createTimeline(stepSeconds);
  const window = new SlidingWindow(windowSamples, voltageCount);
  const trends = createTrendMeter();
  const notify = (notice: Notice): void => void notices.push(notice);
  const limits = { voltageCount, stepSeconds, holeSeconds, maxGapSeconds, jumpHz, normalHz };
  const screen = createScreen({ ...limits, prompt: options.prompt, pass: take, notify });

  /** Up to these elapsed times, the series holds values that were not measured, and values that may be far off. */
  const until = { invented: -Infinity, unknown: -Infinity };
  let sampler: GridSampler | undefined;
  let event: ActiveEvent | undefined;
  let onsetSeen = true;
  let sparse = false;

  let voltagesSeenAt = 0;
  let ticks: Tick[] = [];
  let notices: Notice[] = [];

  function onStep(elapsedSeconds: number, values: readonly number[]): void {
    const restarted = window.frequencyHz.length === 0;
    window.slide(values);
    const before = event;
    event = detector.push(values[0]);
    const onsetSeconds = elapsedSeconds - (event?.stepsSinceOnset ?? 0) * stepSeconds;
    if (event?.number !== before?.number) onsetSeen = !event || onsetSeconds - TREND_SECONDS > until.unknown;
    const startSeconds = elapsedSeconds - (windowSamples - 1) * stepSeconds;
    ticks.push({
      timeSeconds: timeline.stampOf(elapsedSeconds),
      elapsedSeconds,
      frequencyHz: window.frequencyHz,
      voltagesPu: window.voltagesPu,
      event,
      bridged: startSeconds < until.invented,
      sparse,
      trusted: startSeconds >= until.unknown,
      onsetSeen,
      trend: event && trends.read(),
      restarted,
    });
  }

  function restart(originSeconds: number, gapSeconds: number, frequencyHz: number): void {
    detector.restart(Math.max(0, Math.round(gapSeconds / stepSeconds) - 1));
    window.clear();
    if (gapSeconds === 0) trends.clear();
    until.invented = originSeconds - stepSeconds / 2;
    // A stream that begins at a normal frequency, or begins anew, has hidden nothing.
    until.unknown = gapSeconds === 0 && frequencyHz >= normalHz ? -Infinity : until.invented;
    voltagesSeenAt = originSeconds;
    sampler = createGridSampler({ originSeconds, stepSeconds }, (index, point) =>
      onStep(originSeconds + index * stepSeconds, point),
    );
  }

  function take(sample: Passed): void {
    const { timeSeconds, joint, mended } = sample;
    const placed = timeline.place(sample);
    const { elapsedSeconds } = placed;
    if (joint === "restart") restart(elapsedSeconds, placed.intervalSeconds, sample.values[0]);
    const intervalSeconds = joint === "restart" ? 0 : placed.intervalSeconds;
    const slackSeconds = JITTER * Math.min(stepSeconds, intervalSeconds);
    const justBefore = elapsedSeconds - slackSeconds;
    const justAfter = elapsedSeconds + Math.min(stepSeconds, intervalSeconds || stepSeconds) / 2;

    const { values, missing } = window.holdVoltages(sample.values);
    if (missing > 0) {
      const message = `The sample at ${timeSeconds} s lacks ${missing} of its ${voltageCount} voltages in per unit. Their last readings are held.`;
      notify({ kind: "voltage-held", message, timeSeconds });
    } else voltagesSeenAt = elapsedSeconds;
    if (intervalSeconds > GAP_STEPS * stepSeconds) {
      const message = `No sample for ${Number(intervalSeconds.toFixed(6))} s before ${timeSeconds} s. A straight line bridges the gap.`;
      notify({ kind: "gap", message, timeSeconds });
      until.invented = justBefore;
    }
    if (missing > 0 || mended) until.invented = justAfter;
    const blind =
      (intervalSeconds > holeSeconds && joint !== "level") || elapsedSeconds - voltagesSeenAt > holeSeconds;
    if (blind || joint === "leap") until.unknown = justBefore;

    if (joint === "leap") trends.clear();
    if (!mended)
      trends.add(
        elapsedSeconds,
        values[0],
        values[0] < normalHz && (blind || joint === "leap" || joint === "restart"),
      );

    sparse = sample.usualSeconds > GAP_STEPS * stepSeconds;
    sampler?.push(elapsedSeconds, values);
    sampler?.extendTo(elapsedSeconds + slackSeconds);
  }

  return {
    push(value) {
      ticks = [];
      notices = [];
      const sample = readSample(value, options);
      if ("kind" in sample) notify(sample);
      else
        screen(
          { timeSeconds: sample.timeSeconds, values: [sample.frequencyHz, ...sample.voltagesPu] },
          event !== undefined,
        );
      return { ticks, notices };
    },
    rearm: detector.rearm,
  };
}
