import { median } from "../median.js";
import { formatSeconds, tidy } from "../remarks.js";
import type { ScaledFrequency } from "./plausibility.js";
import { type Segment, TIME, valuesAt } from "./segment.js";
import { findStartUp, type StartUp } from "./start-up.js";
import { isSigned } from "./voltage-unit.js";

/** A frequency further than this share from nominal is a dropout or a placeholder, such as 0 or −9999. */
const PLAUSIBLE_SHARE = 0.5;
const MOST_VOLTAGE_PU = 3;
/** No grid's frequency moves by this share of nominal in so short a time. */
const LEAP_SHARE = 0.02;
const LEAP_SECONDS = 0.25;
/**
 * A simulated meter or machine starts from rest. One whose first value is so far from nominal gives no readings
 * until it is near nominal and slow, for so long at most.
 */
const START_UP = { farShare: 0.06, nearShare: 0.01, sharePerSecond: 0.02, mostSeconds: 2 };
const DEAD_VOLTAGE_PU = 0.2;
/** So many values, spread over the first rows, give a voltage's level. */
const LEVEL_VALUES = 15;

/** What a meter reads. */
export interface Wiring {
  /** 1 where the frequency is read in per unit. */
  readonly nominalHz: number;
  /** The weights add up to 1. */
  readonly frequency: readonly ScaledFrequency[];
  readonly voltages: readonly Pick<ScaledFrequency, "slot" | "gain">[];
  /** Voltages that show whether the frequency can be measured at all. */
  readonly watchedSlots: readonly number[];
  readonly deadVoltagePu: number | undefined;
}

/** Turns rows into the frequency and the voltages. */
export interface Meter {
  /** The frequency, then the voltages, of the latest row that was a reading. */
  readonly values: Float64Array;
  /** The slot of that row in which a value leapt as a glitch does, if any. */
  leapSlot: number | undefined;
  /** Reads the row at an offset. It gives "reading", "dead" if the voltage has gone, or the slot that has no usable value. */
  read(data: Float64Array, offset: number): "reading" | "dead" | number;
}

/** A meter for one event, which takes the live level of each voltage from the event's first rows. */
export function createMeter(wiring: Wiring, head: Segment): Meter {
  const { nominalHz, frequency, voltages, deadVoltagePu = DEAD_VOLTAGE_PU } = wiring;
  const values = new Float64Array(1 + voltages.length);

  const watched = wiring.watchedSlots.flatMap((slot) => {
    const all = valuesAt(head, slot);
    const stride = Math.ceil(all.length / LEVEL_VALUES);
    const level = Math.max(median(all.slice(0, 3)), median(all.filter((_, at) => at % stride === 0)));
    // A waveform passes through zero although the bus is live.
    const steady = level > 0 && !isSigned(all);
    return steady && deadVoltagePu > 0 ? [{ slot, floor: deadVoltagePu * level }] : [];
  });
  let latestHz = NaN;
  let latestSeconds = NaN;
  const isStartingUp = createStartUpCheck(nominalHz);
  return {
    values,
    leapSlot: undefined,
    read(data, offset) {
      let dead = watched.length > 0;
      for (let k = 0; dead && k < watched.length; k++)
        dead = Math.abs(data[offset + watched[k].slot]) < watched[k].floor;
      if (dead) return "dead";
      let mean = 0;
      for (const channel of frequency) {
        const hz = channel.gain * data[offset + channel.slot] + channel.offset;
        if (!(Math.abs(hz - nominalHz) < PLAUSIBLE_SHARE * nominalHz)) return channel.slot;
        mean += channel.weight * hz;
      }
      if (isStartingUp(data[offset + TIME], mean)) return frequency[0].slot;
      const soon = data[offset + TIME] - latestSeconds < LEAP_SECONDS;
      this.leapSlot =
        soon && Math.abs(mean - latestHz) > LEAP_SHARE * nominalHz ? frequency[0].slot : undefined;
      values[0] = mean;
      for (let k = 0; k < voltages.length; k++) {
        const pu = voltages[k].gain * data[offset + voltages[k].slot];
        if (!(pu >= 0 && pu < MOST_VOLTAGE_PU)) return voltages[k].slot;
        if (pu === 0 && values[k + 1] > 0) this.leapSlot = voltages[k].slot;
        values[k + 1] = pu;
      }
      latestHz = mean;
      latestSeconds = data[offset + TIME];
      return "reading";
    },
  };
}

/** Tells, of each plausible frequency in turn, whether it still belongs to a start-up. */
function createStartUpCheck(nominal: number): (timeSeconds: number, frequency: number) => boolean {
  let endSeconds: number | undefined;
  let previous = { timeSeconds: NaN, share: NaN };
  return (timeSeconds, frequency) => {
    const share = frequency / nominal - 1;
    endSeconds ??= Math.abs(share) > START_UP.farShare ? timeSeconds + START_UP.mostSeconds : -Infinity;
    if (timeSeconds >= endSeconds) return false;
    const slow =
      Math.abs(share - previous.share) < START_UP.sharePerSecond * (timeSeconds - previous.timeSeconds);
    previous = { timeSeconds, share };
    if (slow && Math.abs(share) < START_UP.nearShare) endSeconds = -Infinity;
    return timeSeconds < endSeconds;
  };
}

/** The start-up of an event's rows, by the first channel of its frequency. */
export function startUpOf(
  { frequency: [{ slot, gain, offset }], nominalHz }: Pick<Wiring, "frequency" | "nominalHz">,
  segment: Segment,
): StartUp | undefined {
  return findStartUp(segment, (at) => (gain * segment.data[at + slot] + offset) / nominalHz);
}

/** The warning for a start-up that ends at a time. */
export function describeStartUp(place: string, { furthestShare }: StartUp, endSeconds: number): string {
  return `${place}: the frequency moves from the start, as far as ${tidy(100 * furthestShare, 4)} % of nominal, and comes to rest at ${formatSeconds(endSeconds)}. That is taken for a start-up and left out. If it is the event, set eventAtSeconds in the study.`;
}

/** The warning for a row whose value is missing or implausible. */
export function describeMissing(place: string, value: number): string {
  const what = Number.isNaN(value) ? "has no value" : `is ${value}, which is no plausible reading`;
  return `${place} ${what}, so the row is left out.`;
}

/** The warning for a value that is kept, though it looks like a glitch. */
export function describeLeap(place: string, value: number): string {
  return `${place} leaps to ${value}, and is read as it stands. If that is a glitch of the meter, empty the cell.`;
}

/** The warning for a row from which on the voltage has gone. */
export function describeDead(place: string, timeSeconds: number): string {
  return `${place}: the voltage has gone at ${formatSeconds(timeSeconds)}, so the frequency is no reading while it is away. If it is one, set deadVoltagePu to 0.`;
}
