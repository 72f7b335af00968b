import type { Channel } from "../columns/channel.js";
import { type Remarks, tidy } from "../remarks.js";
import { placeIn } from "../source.js";
import type { Selection } from "./selection.js";
import { LINE, TIME, VALUES } from "./segment.js";

/** Frequencies at one time that are this share of nominal apart are those of two meters. */
const APART_SHARE = 1e-4;
/** So many rows in which the frequency turns by more than that, each soon after the last, are a zigzag. */
const ZIGZAG = { turns: 5, plainTurns: 12, share: 3e-4 };

/** A place in a segment's rows, and the line from its values to hertz or per unit. */
export interface ScaledFrequency {
  readonly slot: number;
  readonly gain: number;
  readonly offset: number;
  readonly weight: number;
  /** Its unit, and the share of nominal that it cannot plausibly move by, if only its name tells that unit. */
  readonly unitGuess?: { readonly unit: string; readonly share: number };
}

/** How the rows so far contradict the way in which the file is read. */
export interface ImplausibleRow {
  readonly about: "time" | "unit";
  readonly message: string;
}

/**
 * Makes a function that checks each row of an event in turn: there must be one frequency at each time, and it must be
 * plausible for a grid. A few rows that share a time are switching instants.
 */
export function createPlausibilityCheck(
  { source, clock, channels, series }: Selection,
  frequency: readonly ScaledFrequency[],
  nominalHz: number,
  remarks: Remarks,
): (data: Float64Array, offset: number) => ImplausibleRow | undefined {
  const latest = frequency.map(() => NaN);
  const far = frequency.map(() => 0);
  let latestSeconds = NaN;
  let [latestStep, turns, plainTurns, turnRow] = [0, 0, 0, 0];
  let asked = false;
  let [rows, repeats, differing, apart, firstLine] = [0, 0, 0, 0, 0];
  const placeOf = (line: number, channel: Channel): string => placeIn(source, line, channel);
  return (data, offset) => {
    let step = 0;
    for (let k = 0; k < frequency.length; k++) {
      const { slot, gain, unitGuess } = frequency[k];
      const value = data[offset + slot];
      // Only changed values count, since a placeholder repeats.
      const share = Math.abs(gain * value) / nominalHz;
      if (unitGuess && value !== latest[k] && !Number.isNaN(value))
        far[k] = share > unitGuess.share ? far[k] + 1 : 0;
      if (unitGuess && far[k] >= 3) {
        return {
          about: "unit",
          message: `${placeOf(data[offset + LINE], channels[slot - VALUES])} is ${tidy(value, 5)}. Its name suggests a deviation in ${unitGuess.unit}, but that would be ${tidy(100 * share, 2)} % of nominal, which is unlikely. In which unit is it? Set units.frequency to Hz, mHz, pu, % or rad/s.`,
        };
      }
      step += (frequency[k].weight * gain * (value - latest[k])) / nominalHz || 0;
      latest[k] = value;
    }
    rows++;
    if (step * latestStep < 0 && Math.min(Math.abs(step), Math.abs(latestStep)) > ZIGZAG.share) {
      turns = rows - turnRow <= 4 ? turns + 1 : 1;
      plainTurns =
        rows - turnRow === 1 && Math.abs(step + latestStep) < Math.abs(step) / 2 ? plainTurns + 1 : 0;
      turnRow = rows;
      if (turns === ZIGZAG.turns && !asked) {
        asked = true;
        const message = series.question();
        if (message) return { about: "time", message };
      }
      if (plainTurns === ZIGZAG.plainTurns) {
        remarks.warn(
          "zigzag",
          `${placeOf(data[offset + LINE], channels[frequency[0].slot - VALUES])} swings between two levels from row to row. If the rows are those of two meters in turn, export one.`,
        );
      }
    }
    latestStep = step;
    const isRepeat = data[offset + TIME] === latestSeconds;
    latestSeconds = data[offset + TIME];
    if (!isRepeat) return undefined;
    if (repeats++ === 0) firstLine = data[offset + LINE];
    if (step !== 0) differing++;
    if (Math.abs(step) > APART_SHARE) apart++;
    if (!(differing >= 4 && repeats >= 0.4 * rows) && !(apart >= 6 && repeats >= 0.05 * rows))
      return undefined;
    return {
      about: "time",
      message:
        series.question() ??
        `${placeOf(firstLine, clock.channels[0])}: ${repeats} of the first ${rows} rows repeat the time of the row before, and their frequencies differ. If the times were rounded, set format.sampleSeconds; if the rows are of several meters or events, set format.where or columns.event.`,
    };
  };
}
