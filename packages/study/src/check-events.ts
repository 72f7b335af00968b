import { InputError } from "@drefc/files";
import { detectEvents } from "@drefc/stream";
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
  if (eventAtSeconds === undefined) return [];
  const astray = events.flatMap(({ frequencyHz, eventIndex, place }) => {
    const offsets = detectEvents(frequencyHz, { nominalHz, stepSeconds, detection }).map(
      ({ onsetIndex }) => (onsetIndex - eventIndex) * stepSeconds,
    );
    if (offsets.some((offset) => Math.abs(offset) < Math.max(0.45, 2.5 * stepSeconds))) return [];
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
        `"${name}" is at most ${largest} MW in the recordings, far under its maxMw of ${maxMw}. Check that its column is in MW, and not in per unit.`,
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
