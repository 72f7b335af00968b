import { detectEvents, detectionSchema } from "@drefc/stream";
import type { ReadingSettings } from "./reading-settings.js";
import type { RecordedEvent } from "./recorded-event.js";

/** A change counts from so many deviations of the noise, and never under these floors. */
const NOISE_BANDS = { frequency: 4, voltage: 8 };
const FLOOR = { shareOfNominal: 2e-5, voltagePu: 0.002 };
/** A fall has surely started once it has gone this share of its way to the decision. */
const CLEAR_SHARE = 0.25;
/** A training event this far from the others is no guide to new ones. */
const STRAY_SECONDS = 0.45;
/** How late a meter is taken to show an event, if neither the training nor a step of the voltage tells. */
const UNKNOWN_LAG_SECONDS = 0.2;

/** How long after an event's `eventIndex` its disturbance shows. */
export interface Lag {
  /** The value nearest to 0 that the noise allows. */
  readonly seconds: number;
  /** Whether a voltage steps at that time, which a slow meter would not hide. */
  readonly isSharp: boolean;
}

/** The lag of an event, from its samples up to the decision. Undefined if nothing happens in those. */
export function lagOf(event: RecordedEvent, settings: ReadingSettings): Lag | undefined {
  const { eventIndex, decisionIndex, stepSeconds } = event;
  const { nominalHz, detection } = settings;
  const hertz = event.frequencyHz.slice(0, decisionIndex + 1);
  const band = Math.max(NOISE_BANDS.frequency * noiseOf(hertz, eventIndex), FLOOR.shareOfNominal * nominalHz);
  const lastBefore = hertz.slice(Math.max(0, eventIndex - 2), eventIndex + 1);
  const level = lastBefore.reduce((sum, hz) => sum + hz, 0) / lastBefore.length;
  const changes = hertz.slice(eventIndex).map((hz) => Math.abs(hz - level));
  const largest = changes.reduce((a, b) => Math.max(a, b));

  const onset = detectEvents(hertz, { nominalHz, stepSeconds, detection }).at(-1)?.onsetIndex ?? eventIndex;
  const isLow = hertz[eventIndex] <= nominalHz - (detection ?? detectionSchema.parse({})).dropHz;
  const fallen = hertz[Math.max(onset, eventIndex - 3)] - hertz[eventIndex];
  if (onset < eventIndex && (isLow || fallen > Math.max(2 * band, (0.5 * largest) / changes.length)))
    return { seconds: (onset - eventIndex) * stepSeconds, isSharp: false };

  const voltageSteps = firstVoltageStep(event);
  if (largest < 2 * band) return voltageSteps === 0 ? { seconds: 0, isSharp: true } : undefined;
  const clear = changes.findIndex(
    (change, at) => at > 0 && change >= Math.max(2 * band, CLEAR_SHARE * largest),
  );
  const quiet = Math.max(
    0,
    changes.findLastIndex((change, at) => at < clear && change <= band),
  );
  // The noise hides the start of a slow fall, for as long as that takes to cross it.
  const hidden = Math.floor((2 * band * (clear - quiet)) / changes[Math.max(0, clear)]);
  const steps = voltageSteps <= quiet ? voltageSteps : Math.max(0, quiet - hidden);
  return { seconds: steps * stepSeconds, isSharp: voltageSteps <= quiet };
}

/** The least and the most lag among training events, or undefined if none shows before its decision. */
export function usualLagOf(
  events: readonly RecordedEvent[],
  settings: ReadingSettings,
): [number, number] | undefined {
  const lags = events.flatMap((event) => lagOf(event, settings)?.seconds ?? []).sort((a, b) => a - b);
  const usual = lags.filter(
    (lag) => Math.abs(lag - lags[lags.length >> 1]) < Math.max(STRAY_SECONDS, 2.5 * settings.stepSeconds),
  );
  return usual.length > 0
    ? [Number(usual[0].toFixed(6)), Number(usual[usual.length - 1].toFixed(6))]
    : undefined;
}

/** By how many steps a lag lies outside those of the training. */
export function stepsOutsideTraining(
  { seconds, isSharp }: Lag,
  { usualLagSeconds, stepSeconds }: ReadingSettings,
): number {
  const [least, most] = usualLagSeconds ?? [0, isSharp ? 0 : UNKNOWN_LAG_SECONDS];
  return Math.round(Math.max(0, least - seconds, seconds - most) / stepSeconds);
}

/** The steps from the event to the last sample before any voltage jumps, or Infinity. */
function firstVoltageStep({ voltagesPu, eventIndex, decisionIndex }: RecordedEvent): number {
  const jumps = new Array<number>(decisionIndex - eventIndex).fill(0);
  voltagesPu[0].forEach((_, channel) => {
    const values = voltagesPu.slice(0, decisionIndex + 1).map((sample) => sample[channel]);
    const least = Math.max(NOISE_BANDS.voltage * noiseOf(values, eventIndex), FLOOR.voltagePu);
    jumps.forEach((most, at) => {
      const jump = Math.abs(values[eventIndex + at + 1] - values[eventIndex + at]);
      if (jump > Math.max(least, most)) jumps[at] = jump;
    });
  });
  // A few samples can understate the noise, so a jump must also stand out among the others.
  const largest = jumps.reduce((a, b) => Math.max(a, b));
  return largest > 0 ? jumps.findIndex((jump) => jump > largest / 2) : Infinity;
}

/** The deviation of a series' noise near an index, from its second differences, which a ramp or a step leaves alone. */
function noiseOf(series: readonly number[], index: number): number {
  const near = series.slice(Math.max(0, index - 30));
  const bends = near.slice(2).map((value, at) => Math.abs(value - 2 * near[at + 1] + near[at]));
  return (bends.sort((a, b) => a - b)[(bends.length - 1) >> 1] ?? 0) / (0.6745 * Math.sqrt(6));
}
