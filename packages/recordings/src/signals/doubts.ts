import type { Channel } from "../columns/channel.js";
import { tidy } from "../remarks.js";
import { placeIn } from "../source.js";
import type { Selection } from "./selection.js";
import { LINE, TIME, VALUES } from "./segment.js";

/** Frequencies at one time that are this share of nominal apart are those of two meters. */
const APART_SHARE = 1e-4;

/** A place in a segment's rows, and the line from its values to hertz or per unit. */
export interface ScaledFrequency {
  readonly slot: number;
  readonly gain: number;
  readonly offset: number;
  readonly weight: number;
  /** Its unit, and the share of nominal that it cannot plausibly move by, if only its name tells that unit. */
  readonly doubt?: { readonly unit: string; readonly share: number };
}

/** Why the rows so far cannot be what they are read as. */
export interface Doubt {
  readonly about: "time" | "unit";
  readonly message: string;
}

/**
 * A function that asks of each row of an event in turn whether the reading still explains the file: whether there is
 * one frequency at each time, and one that a grid could have. A few rows that share a time are switching instants.
 */
export function createDoubter(
  { source, clock, channels }: Selection,
  frequency: readonly ScaledFrequency[],
  nominalHz: number,
): (data: Float64Array, offset: number) => Doubt | undefined {
  const latest = frequency.map(() => NaN);
  const far = frequency.map(() => 0);
  let latestSeconds = NaN;
  let [rows, repeats, differing, apart, firstLine] = [0, 0, 0, 0, 0];
  const placeOf = (line: number, channel: Channel): string => placeIn(source, line, channel);
  return (data, offset) => {
    let change = 0;
    for (let k = 0; k < frequency.length; k++) {
      const { slot, gain, doubt } = frequency[k];
      const value = data[offset + slot];
      // A placeholder repeats itself, and a frequency moves.
      const share = Math.abs(gain * value) / nominalHz;
      if (doubt && value !== latest[k] && !Number.isNaN(value)) far[k] = share > doubt.share ? far[k] + 1 : 0;
      if (doubt && far[k] >= 3) {
        return {
          about: "unit",
          message: `${placeOf(data[offset + LINE], channels[slot - VALUES])} is ${tidy(value, 5)}. Its name suggests a deviation in ${doubt.unit}, but that would be ${tidy(100 * share, 2)} % of nominal, which is unlikely. In which unit is it? Set units.frequency to Hz, mHz, pu, % or rad/s.`,
        };
      }
      change = Math.max(change, Math.abs(gain * (value - latest[k])) || 0);
      latest[k] = value;
    }
    rows++;
    const isRepeat = data[offset + TIME] === latestSeconds;
    latestSeconds = data[offset + TIME];
    if (!isRepeat) return undefined;
    if (repeats++ === 0) firstLine = data[offset + LINE];
    if (change > 0) differing++;
    if (change > APART_SHARE * nominalHz) apart++;
    if (!(differing >= 4 && repeats >= 0.4 * rows) && !(apart >= 6 && repeats >= 0.05 * rows))
      return undefined;
    return {
      about: "time",
      message: `${placeOf(firstLine, clock.channels[0])}: ${repeats} of the first ${rows} rows repeat the time of the row before, and their frequencies differ. If the times were rounded, set format.sampleSeconds; if the rows are of several meters or events, set format.where or columns.event.`,
    };
  };
}
