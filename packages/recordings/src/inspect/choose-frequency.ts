import { InputError } from "@drefc/files";
import { attempt } from "../attempt.js";
import { type Channel, listChannels } from "../columns/channel.js";
import { statedUnit } from "../columns/find-column.js";
import { notANumber, textChannels } from "../columns/numeric.js";
import { roleOf } from "../columns/roles.js";
import type { ReadOptions } from "../options.js";
import { quote, type Remarks } from "../remarks.js";
import { findFrequencyColumns, type FrequencyColumn } from "../signals/frequency-columns.js";
import {
  describeUnit,
  type FrequencyUnit,
  inferFrequencyUnit,
  isPerUnit,
  steadyLevel,
} from "../signals/frequency-unit.js";
import type { Selection } from "../signals/selection.js";
import { LINE, type Segment, VALUES, valuesAt } from "../signals/segment.js";
import { placeIn, type Source } from "../source.js";
import { parseNumber } from "../text/number.js";

/** Names of a frequency of the whole system, which is a better choice than that of one place. */
const SYSTEM_WIDE = /coi|system|mean|aver|avg|grid|netz/i;
const FIRST_VALUES = 100;
/** Among several unnamed columns, one that starts further from nominal than this share may be an angle or a power. */
const STEADY_SHARE = 0.005;

/** The channels whose mean is the frequency, each with its unit. */
export type FrequencyChoice = readonly (FrequencyColumn & { readonly reading: FrequencyUnit })[];

/**
 * The frequency channels that are given, or else the likeliest. Empty if the file clearly has none. If that is
 * unclear, it throws an error that asks the user.
 */
export function chooseFrequency(
  selection: Selection,
  segment: Segment,
  options: ReadOptions,
  isOnClock: (channel: Channel) => boolean,
  remarks: Remarks,
): FrequencyChoice {
  const { source, channels } = selection;
  const { units, columns } = options;
  const slots = new Map(channels.map((channel, at) => [channel, VALUES + at]));
  const valuesOf = (channel: Channel): number[] =>
    slots.has(channel) ? valuesAt(segment, slots.get(channel) as number) : [];

  function withUnit(column: FrequencyColumn, nominalHz: number | undefined): FrequencyChoice[number] {
    const all = valuesOf(column.channel);
    const place = placeIn(source, segment.data[LINE], column.channel);
    if (all.length === 0)
      throw new InputError(
        `${place} holds no numbers. Check the export, or set columns.frequency to another column.`,
      );
    const steady = steadyLevel(segment, slots.get(column.channel) as number);
    const infer = (values: readonly number[]): FrequencyUnit =>
      inferFrequencyUnit({ ...column, values, steady, nominalHz, place });
    const start = all.findIndex((value) => value !== 0);
    const first = all.slice(Math.max(0, start - 1), start + FIRST_VALUES + 1);
    // A recording may start before its meter has settled.
    const reading = attempt(() => infer(first)) ?? attempt(() => infer(all)) ?? infer(first);
    return { ...column, reading };
  }
  const guess = (channel: Channel): FrequencyColumn => ({
    channel,
    unit: statedUnit(channel, undefined, units?.frequency),
    confirmed: units?.frequency !== undefined,
    weight: 1,
  });
  const readingOf = (channel: Channel): FrequencyUnit | undefined =>
    attempt(() => withUnit(guess(channel), options.nominalHz).reading);

  const chosen =
    columns?.frequency === undefined
      ? guessChannel(selection, readingOf, valuesOf, isOnClock, remarks).map(guess)
      : findFrequencyColumns(source, columns.frequency, units);
  const shown = chosen.map((column) => withUnit(column, options.nominalHz).reading.nominalHz).find(Boolean);
  const rated = channels
    .filter((channel) => roleOf(channel) === "rated frequency" && !varies(valuesOf(channel)))
    .map((channel) => valuesOf(channel)[0]);
  const nominalHz = shown ?? source.nominalHz ?? rated.find((hz) => hz === 50 || hz === 60);
  if (shown && source.nominalHz && shown !== source.nominalHz) {
    remarks.warn(
      "nominal",
      `${source.path} declares a ${source.nominalHz} Hz system, but its frequency is that of ${shown} Hz, and is read so.`,
    );
  }
  return chosen.map((column) => {
    const found = withUnit(column, nominalHz);
    const place = placeIn(source, undefined, column.channel);
    if (nominalHz === undefined) {
      const text = `${place} is ${isPerUnit(found.reading) && !found.reading.deviation ? "in " : ""}${describeUnit(found.reading)}. To read it in Hz, set nominalHz.`;
      if (!isPerUnit(found.reading)) throw new InputError(text);
      remarks.warn("nominal", text);
    }
    return found;
  });
}

function varies(values: readonly number[]): boolean {
  return values.some((value) => value !== values[0]);
}

/**
 * A column that is named like the frequency but holds text, such as `50.01 Hz`, is an error, and not a file without a
 * frequency.
 */
function refuseTextFrequency(source: Source): void {
  const channel = textChannels(source).find((channel) => roleOf(channel) === "frequency");
  if (!channel) return;
  const row = source.head.find(
    ({ cells }) => parseNumber(cells[channel.index] ?? "", source.decimal) === undefined,
  );
  if (row) throw new InputError(notANumber(source, row.line, channel, row.cells[channel.index]));
}

function guessChannel(
  { source, channels }: Selection,
  readingOf: (channel: Channel) => FrequencyUnit | undefined,
  valuesOf: (channel: Channel) => readonly number[],
  isOnClock: (channel: Channel) => boolean,
  remarks: Remarks,
): Channel[] {
  const { path } = source;
  const named = channels.filter((channel) => ["frequency", "speed"].includes(roleOf(channel) ?? ""));
  const plain = channels.filter(
    (channel) => roleOf(channel) === undefined && channel.unit === undefined && varies(valuesOf(channel)),
  );
  const nameless = channels.every(({ aliases }) => aliases.length === 0);
  if (named.length > 0) {
    const rank = (channel: Channel): number =>
      8 * Number(varies(valuesOf(channel))) +
      4 * Number(readingOf(channel) !== undefined) +
      2 * Number(roleOf(channel) === "frequency") +
      Number(SYSTEM_WIDE.test(channel.name)) +
      0.5 * Number(readingOf(channel)?.deviation === false);
    const ranked = named.map((channel) => ({ channel, rank: rank(channel) })).sort((a, b) => b.rank - a.rank);
    const { channel } = ranked.find((entry) => isOnClock(entry.channel)) ?? ranked[0];
    const others = ranked
      .filter((entry) => entry.channel !== channel && entry.rank >= 12)
      .map((entry) => entry.channel);
    if (others.length > 0) {
      remarks.warn(
        "choice",
        `${path} has several frequency channels, and ${channel.label} is read. For another or for their mean, set columns.frequency. The others: ${listChannels(others, 6)}.`,
      );
    }
    return [channel];
  }
  refuseTextFrequency(source);
  const likely = plain.filter((channel) => {
    const reading = readingOf(channel);
    if (!reading || channels.length === 1) return reading;
    const start = valuesOf(channel).find((value) => value !== 0) ?? NaN;
    return reading.unit === "Hz" && Math.abs(start / (reading.nominalHz ?? NaN) - 1) < STEADY_SHARE;
  });
  if (likely.length === 1 && (nameless || channels.length <= 3)) {
    remarks.warn(
      "choice",
      `${placeIn(source, undefined, likely[0])} is taken for the frequency by its values alone. Set columns.frequency to confirm or change that.`,
    );
    return likely;
  }
  if (nameless && channels.length > 0) {
    throw new InputError(
      `${path} has no header, so which column is the frequency? Set columns.frequency to one of ${listChannels(channels)}. If its values are not in Hz, also set units.frequency and the nominal frequency, nominalHz.`,
    );
  }
  const rated = channels.find((channel) => roleOf(channel) === "rated frequency");
  const hint = rated
    ? ` ${quote(rated.name)} is a rating, and no measurement.`
    : likely.length > 0
      ? ` These have values like one: ${listChannels(likely, 6)}.`
      : "";
  remarks.warn(
    "no frequency",
    `${path} has no frequency channel.${hint} Export one, or if a column holds the frequency under another name, set columns.frequency.`,
  );
  return [];
}
