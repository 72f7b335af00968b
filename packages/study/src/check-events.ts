import { InputError } from "@drefc/files";
import { detectEvents } from "@drefc/stream";
import { lagOf } from "./onset-lag.js";
import type { ReadingSettings } from "./reading-settings.js";
import type { RecordedEvent } from "./recorded-event.js";

/** A resource or a link. */
export interface Input {
  readonly name: string;
  readonly column?: string;
  readonly minMw?: number;
  readonly maxMw: number;
}

/** An input this many times past its bound is in another unit. */
const OTHER_UNIT_FACTOR = 20;
/** Inputs that are tried at several moments start at the first in at least this share of events. */
const TIMELY_SHARE = 0.05;

/** Refuses a frequency that never moves. */
export function checkFrequency(events: readonly RecordedEvent[]): void {
  if (events.some(({ frequencyHz }) => frequencyHz.some((hz) => hz !== frequencyHz[0]))) return;
  throw new InputError(
    `${events[0].place}: the frequency is constant at ${events[0].frequencyHz[0]} Hz, in every event, as a rated frequency is. Set columns.frequency to the measured one.`,
  );
}

/** Warns of events whose frequency does not start to fall at `eventAtSeconds`, if they are more than a share of all. */
export function checkOnsets(
  events: readonly RecordedEvent[],
  settings: ReadingSettings,
  toleratedShare: number,
): string[] {
  const { nominalHz, stepSeconds, detection, eventAtSeconds } = settings;
  if (eventAtSeconds === undefined) return checkDepths(events, settings);
  const isNear = (seconds: number = NaN): boolean => Math.abs(seconds) < Math.max(0.45, 2.5 * stepSeconds);
  const astray = events.flatMap((event) => {
    const { frequencyHz, eventIndex, place } = event;
    const offsets = detectEvents(frequencyHz, { nominalHz, stepSeconds, detection }).map(
      ({ onsetIndex }) => (onsetIndex - eventIndex) * stepSeconds,
    );
    if (offsets.some((offset) => isNear(offset)) || isNear(lagOf(event, settings)?.seconds)) return [];
    const found =
      offsets.length > 0
        ? `the frequency starts to fall at ${Number((eventAtSeconds + offsets[0]).toPrecision(12))} s`
        : "no fall of the frequency is detected";
    return [`${place}: ${found}, but eventAtSeconds puts the event at ${eventAtSeconds} s.`];
  });
  if (astray.length <= toleratedShare * events.length) return [];
  return [
    `${astray[0]} That is so in ${astray.length} of ${events.length} events. If events come at other times, fit a study without eventAtSeconds, which detects each.`,
  ];
}

/** Warns of a detected event that is only a dip before a fall more than twice as deep. */
function checkDepths(events: readonly RecordedEvent[], settings: ReadingSettings): string[] {
  const { nominalHz, stepSeconds, detection } = settings;
  const dips = events.flatMap(({ frequencyHz, eventIndex, decisionIndex, startSeconds, place }) => {
    const next = detectEvents(frequencyHz, { nominalHz, stepSeconds, detection }).find(
      ({ onsetIndex }) => onsetIndex > decisionIndex,
    );
    const depthOf = (from: number, to?: number): number =>
      nominalHz - frequencyHz.slice(from, to).reduce((a, b) => Math.min(a, b));
    if (!next || depthOf(next.onsetIndex) < 2 * depthOf(eventIndex, next.onsetIndex)) return [];
    const [dip, fall] = [eventIndex, next.onsetIndex].map((index) =>
      Number((startSeconds + index * stepSeconds).toFixed(6)),
    );
    return [
      `${place}: the dip at ${dip} s is taken for the event, but a far deeper fall starts at ${fall} s.`,
    ];
  });
  return dips
    .slice(0, 1)
    .map(
      (first) =>
        `${first} That is so in ${dips.length} of ${events.length} events. Set eventAtSeconds, or raise the thresholds in detection.`,
    );
}

/**
 * Warns if the inputs seldom start at the moment of decision. A model that has seen them act at another time has not
 * seen what the controller will do.
 */
export function checkTiming(
  events: readonly RecordedEvent[],
  settings: ReadingSettings,
  kind: string,
): string[] {
  const { actAfterSeconds, stepSeconds, eventAtSeconds } = settings;
  const delays = events.flatMap(({ inputsMw, eventIndex }) => {
    const first = inputsMw.findIndex((values) => values.some((mw, at) => mw !== inputsMw[0][at]));
    return first < 0 ? [] : [(first - eventIndex) * stepSeconds];
  });
  // A detected onset may itself be off by a step or two.
  const slack = (eventAtSeconds === undefined ? 2.5 : 0.5) * stepSeconds;
  const timely = delays.filter((delay) => Math.abs(delay - actAfterSeconds) < slack);
  if (timely.length >= TIMELY_SHARE * delays.length) return [];
  const usual = Number(delays.sort((a, b) => a - b)[delays.length >> 1].toFixed(6));
  const clock = (delay: number): string =>
    eventAtSeconds === undefined ? "" : ` (at ${Number((eventAtSeconds + delay).toFixed(6))} s)`;
  return [
    `actAfterSeconds is ${actAfterSeconds} s${clock(actAfterSeconds)}, but in the recordings the ${kind} usually first act ${usual} s after the event${clock(usual)}. Set it to the time at which they act, or record events in which they act when the controller will.`,
  ];
}

/** Refuses inputs that are in another unit or have the other sign, and warns of those that look like totals. */
export function checkInputs(events: readonly RecordedEvent[], inputs: readonly Input[]): string[] {
  return inputs.flatMap(({ name, minMw, maxMw }, at) => {
    const bound = Math.max(maxMw, -(minMw ?? 0));
    let [lowest, highest] = [0, 0];
    for (const { inputsMw, place } of events) {
      for (const { [at]: mw } of inputsMw) {
        [lowest, highest] = [Math.min(lowest, mw), Math.max(highest, mw)];
        if (Math.abs(mw) <= OTHER_UNIT_FACTOR * bound) continue;
        throw new InputError(
          `${place}: "${name}" is ${mw} MW, but its maxMw is ${maxMw}. If the column is in kW or W, set units.power; otherwise check the column and maxMw.`,
        );
      }
    }
    if (minMw === undefined && -lowest > highest) {
      throw new InputError(
        `"${name}" goes down to ${lowest} MW. Its column must hold the load that is shed, as a positive number.`,
      );
    }
    const largest = Math.max(highest, -lowest);
    if (largest > 0 && largest < bound / OTHER_UNIT_FACTOR) {
      return [
        `"${name}" is at most ${largest} MW in the recordings, far under its maxMw of ${maxMw}. If its column is in per unit, set units.power to pu and units.baseMva.`,
      ];
    }
    if (!events.every(({ inputsMw }) => Math.abs(inputsMw[0][at]) > bound / 100)) return [];
    return [
      `"${name}" is not 0 at the start of any event. Its column must hold the change that the control makes, and not the whole load or flow.`,
    ];
  });
}

/** Each voltage's mean level at the events' onsets. */
export function usualVoltagesOf(events: readonly RecordedEvent[]): number[] {
  return events[0].voltagesPu[0].map((_, at) => {
    const sum = events.reduce((total, { voltagesPu, eventIndex }) => total + voltagesPu[eventIndex][at], 0);
    return Number((sum / events.length).toFixed(4));
  });
}

/** Refuses an event that ends before criteria stop changing, `neededSeconds` after its onset. */
export function checkLength(
  { place, frequencyHz, eventIndex, stepSeconds }: RecordedEvent,
  neededSeconds: number,
): void {
  const seconds = Number(((frequencyHz.length - 1 - eventIndex) * stepSeconds).toFixed(6));
  if (seconds >= neededSeconds) return;
  throw new InputError(
    `${place} ends ${seconds} s after its onset, but the criteria need ${neededSeconds} s. Record at least that long after the onset, or shorten the criteria.`,
  );
}
