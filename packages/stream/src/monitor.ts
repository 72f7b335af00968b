import { validate } from "@drefc/files";
import { z } from "zod";
import { createClock } from "./clock.js";
import type { DetectorOptions } from "./detection.js";
import { type ActiveEvent, createDetector } from "./detector.js";
import { createGridSampler, type GridSampler } from "./grid-sampler.js";
import type { Notice } from "./notice.js";
import { readSample, type Sample, type SampleColumns } from "./read-sample.js";

/** A sample this early, as a share of the time between samples, still brings its tick. */
const JITTER = 0.25;
/** A time between samples above this many steps means that some were lost. */
const GAP_STEPS = 1.5;

/** What a monitor watches, and what its controller needs of it. */
export interface MonitorOptions extends DetectorOptions {
  /** The length of each tick's window. */
  readonly windowSamples: number;
  readonly voltageCount: number;
  /** Also accept samples whose values come under these names. */
  readonly columns?: SampleColumns;
  /** The longest gap that is bridged. Default: a second, or three steps if that is longer. */
  readonly maxGapSeconds?: number;
}

/** One step of the uniform series. */
export interface Tick {
  readonly timeSeconds: number;
  /** The latest window, oldest first: always full, and always finite. */
  readonly frequencyHz: readonly number[];
  /** The same window, by sample and then by channel. */
  readonly voltagesPu: readonly (readonly number[])[];
  readonly event: ActiveEvent | undefined;
  /** Whether the window holds a value that was not measured: interpolated in a gap, held, or padding. */
  readonly bridged: boolean;
  /** Whether this is the stream's first tick, or the first after a long gap or a clock jump. */
  readonly restarted: boolean;
}

/** Turns raw samples into uniform ticks. */
export interface Monitor {
  /** Takes any value and never throws. It gives no tick between steps, and several after a gap. */
  push(sample: unknown): { readonly ticks: readonly Tick[]; readonly notices: readonly Notice[] };
}

const optionsSchema = z.object({
  windowSamples: z.int().positive(),
  voltageCount: z.int().nonnegative(),
  maxGapSeconds: z.number().positive().max(3600).optional(),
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
  const { stepSeconds } = options;
  const checked = validate(optionsSchema, options, "monitor options");
  const { windowSamples, voltageCount, maxGapSeconds = Math.max(1, 3 * stepSeconds) } = checked;
  const rule = createClock(maxGapSeconds);
  const lastGoodPu: number[] = new Array<number>(voltageCount).fill(NaN);

  let sampler: GridSampler | undefined;
  let frequencyHz: number[] = [];
  let voltagesPu: (readonly number[])[] = [];
  let latestSeconds = 0;
  let measuredSteps = 0;
  let held = false;
  let gapUntilSeconds = -Infinity;
  let ticks: Tick[] = [];
  let notices: Notice[] = [];

  function onStep(timeSeconds: number, values: readonly number[]): void {
    const restarted = frequencyHz.length === 0;
    frequencyHz = slide(frequencyHz, values[0], windowSamples);
    voltagesPu = slide(voltagesPu, values.slice(1), windowSamples);
    measuredSteps = held || timeSeconds < gapUntilSeconds ? 0 : measuredSteps + 1;
    const event = detector.push(values[0]);
    ticks.push({
      timeSeconds,
      frequencyHz,
      voltagesPu,
      event,
      bridged: measuredSteps < windowSamples,
      restarted,
    });
  }

  function startSampler(originSeconds: number): GridSampler {
    return createGridSampler({ originSeconds, stepSeconds }, (index, values) =>
      onStep(Math.round((originSeconds + index * stepSeconds) * 1e6) / 1e6, values),
    );
  }

  /** Fills each missing voltage with its last good reading, or with 1 pu until it has one. */
  function holdVoltages(sample: Sample): Sample {
    let missing = 0;
    for (let channel = 0; channel < voltageCount; channel++) {
      const reading = sample.voltagesPu[channel];
      if (Number.isNaN(reading)) {
        missing++;
        continue;
      }
      // A channel's first reading replaces its stand-in, which would otherwise look like a step.
      if (Number.isNaN(lastGoodPu[channel])) voltagesPu = voltagesPu.map((row) => row.with(channel, reading));
      lastGoodPu[channel] = reading;
    }
    held = missing > 0;
    if (!held) return sample;
    const { timeSeconds } = sample;
    const message = `The sample at ${timeSeconds} s lacks ${missing} of its ${voltageCount} voltages in per unit. Their last readings are held.`;
    notices.push({ kind: "voltage-held", message, timeSeconds });
    return { ...sample, voltagesPu: lastGoodPu.map((reading) => (Number.isNaN(reading) ? 1 : reading)) };
  }

  function take(raw: Sample): void {
    const sample = holdVoltages(raw);
    const { timeSeconds } = sample;
    const intervalSeconds = sampler ? timeSeconds - latestSeconds : 0;
    const slackSeconds = JITTER * Math.min(stepSeconds, intervalSeconds);
    gapUntilSeconds = -Infinity;
    if (intervalSeconds > GAP_STEPS * stepSeconds) {
      const message = `No sample between ${latestSeconds} s and ${timeSeconds} s. A straight line bridges the gap.`;
      notices.push({ kind: "gap", message, timeSeconds });
      gapUntilSeconds = timeSeconds - slackSeconds;
    }
    sampler ??= startSampler(timeSeconds);
    sampler.push(timeSeconds, [sample.frequencyHz, ...sample.voltagesPu]);
    sampler.extendTo(timeSeconds + slackSeconds);
    latestSeconds = timeSeconds;
  }

  function admit(sample: Sample): void {
    const ruling = rule(sample);
    if (ruling.verdict !== "next") notices.push(ruling.notice);
    if (ruling.verdict === "drop") return;
    if (ruling.verdict === "restart") {
      detector.restart(Math.max(0, Math.round(ruling.jumpSeconds / stepSeconds) - 1));
      sampler = undefined;
      frequencyHz = [];
      voltagesPu = [];
      measuredSteps = 0;
      take(ruling.first);
    }
    take(sample);
  }

  return {
    push(value) {
      ticks = [];
      notices = [];
      const sample = readSample(value, options);
      if ("kind" in sample) notices.push(sample);
      else admit(sample);
      return { ticks, notices };
    },
  };
}

/** A new window that ends with `latest`. An empty window is padded with it. */
function slide<Value>(window: readonly Value[], latest: Value, length: number): Value[] {
  if (window.length === 0) return Array.from({ length }, () => latest);
  const next = window.slice();
  for (let index = 1; index < length; index++) next[index - 1] = next[index];
  next[length - 1] = latest;
  return next;
}
