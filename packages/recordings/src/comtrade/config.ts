import { InputError } from "@drefc/files";
import { type Channel, checkColumnCount, createChannel } from "../columns/channel.js";
import { roleOf } from "../columns/roles.js";
import { quote, type Remarks } from "../remarks.js";
import type { Line } from "../text/lines.js";
import { parseNumber } from "../text/number.js";
import { DAY_SECONDS, type DateOrder, daysOf, parseStamp } from "../time/date-time.js";

const DATA_TYPES = ["ASCII", "BINARY", "BINARY32", "FLOAT32"] as const;

/** What a COMTRADE configuration says of its data. */
export interface Config {
  readonly revision: 1991 | 1999 | 2013;
  /** The time, the analog channels and the status channels. */
  readonly channels: readonly Channel[];
  /** For each analog channel, the primary value is gain × stored + offset. */
  readonly scales: readonly { readonly gain: number; readonly offset: number }[];
  readonly statusCount: number;
  readonly nominalHz?: number;
  /** Each rate holds up to its last sample. With a rate of 0, the time stamps give the time. */
  readonly rates: readonly { readonly perSecond: number; readonly lastSample: number }[];
  readonly epochSeconds?: number;
  readonly triggerSeconds?: number;
  readonly dataType: (typeof DATA_TYPES)[number];
  /** The seconds in one count of a time stamp. */
  readonly stampSeconds: number;
}

/** Parses a configuration of IEEE C37.111. No allocation is sized by a count in the file. */
export function parseConfig(
  lines: readonly Line[],
  path: string,
  dateOrder: DateOrder | undefined,
  remarks: Remarks,
): Config {
  let at = Math.max(
    0,
    lines.findIndex(({ text }) => text.trim() !== ""),
  );
  const place = (): string => `${path}, line ${lines[at - 1].line}`;
  const fail = (expected: string): never => {
    throw new InputError(
      `${place()}: expected ${expected}, but found ${quote(lines[at - 1].text)}. Mend the line, or export the record again.`,
    );
  };
  const next = (expected: string): string[] => {
    if (at >= lines.length)
      throw new InputError(`${path} ends before ${expected}. Copy the whole configuration.`);
    return lines[at++].text.split(",").map((field) => field.trim());
  };
  const number = (field: string | undefined, expected: string, blank?: number): number => {
    const value = field ? parseNumber(field, ".") : blank;
    return value !== undefined && value >= -Infinity ? value : fail(expected);
  };

  const revision = revisionOf(next("the station's name").slice(2).findLast(Boolean), place(), remarks);
  const counts =
    /^(\d+),(\d+) ?A,(\d+) ?D/i.exec(next("the channel counts").join()) ??
    fail("the channel counts, such as 8,4A,4D");
  const [analogCount, statusCount] = [Number(counts[2]), Number(counts[3])];
  checkColumnCount(analogCount + statusCount, place());
  const channels = [createChannel(0, ["time"], "s")];
  const scales: { gain: number; offset: number }[] = [];
  while (scales.length < analogCount) {
    const expected = `analog channel ${scales.length + 1} of ${analogCount}, with its multiplier and offset`;
    const fields = next(expected);
    // Commas in a name push the later fields along, which the closing P or S shows.
    const extra = fields.length > 13 && /^[ps]$/i.test(fields.at(-1) ?? "") ? fields.length - 13 : 0;
    const name = fields.splice(1, 1 + extra).join(",");
    const [, phase, circuit, unit, gain, offset, , , , primary, secondary, side] = fields;
    const names = [name, name && `${name} ${phase}`, name && `${circuit}: ${name}`];
    const channel = createChannel(channels.length, names, unit);
    // A transformer changes no frequency, angle or share, whatever ratio their lines repeat.
    const transformed =
      !/hz|pu|p\.u|%|deg|rad|°/i.test(unit) && roleOf(createChannel(0, [name], unit)) !== "frequency";
    const ratio = /^s/i.test(side ?? "") && transformed ? Number(primary) / Number(secondary) : 1;
    const toPrimary = ratio > 0 && ratio < Infinity ? ratio : 1;
    scales.push({
      gain: toPrimary * number(gain, expected),
      offset: toPrimary * number(offset, expected, 0),
    });
    channels.push(channel);
  }
  while (channels.length <= analogCount + statusCount) {
    const fields = next(`all ${statusCount} status channels`);
    if (fields.length < 2) fail(`status channel ${channels.length - analogCount} of ${statusCount}`);
    channels.push({ ...createChannel(channels.length, [fields[1]]), unit: "status", unitInName: false });
  }
  const [frequency, ...beyond] = next("the line frequency");
  if (beyond.some((field) => !/^0*$/.test(field)))
    fail("the line frequency, after as many channels as line 2 counts");
  const nominalHz = number(frequency, "the line frequency", 0);
  const rateCount = number(next("the number of sample rates")[0], "the number of sample rates", 0);
  const rates: { perSecond: number; lastSample: number }[] = [];
  // With no fixed rate a line "0,count" follows all the same, though some writers leave it out.
  while (rates.length < Math.max(rateCount, lines[at]?.text.includes(":") ? 0 : 1)) {
    const expected = "a sample rate and its last sample, such as 1200,40";
    const [perSecond, lastSample] = next(expected)
      .slice(0, 2)
      .map((field) => number(field, expected));
    if (!(perSecond >= 0 && lastSample >= 0)) fail(expected);
    // Some recorders count the samples at each rate, where the standard numbers them consecutively.
    const before = rates.at(-1)?.lastSample ?? 0;
    rates.push({
      perSecond: rateCount > 0 ? perSecond : 0,
      lastSample: lastSample > before ? lastSample : before + lastSample,
    });
  }
  const order = dateOrder ?? (revision === 1991 ? "mdy" : "dmy");
  const stamps = [next("the time of the first sample"), next("the time of the trigger")];
  const [start, trigger] = stamps.map((fields) => momentOf(fields, order));
  const typeName = next("the type of the data file")[0].toUpperCase();
  const dataType = DATA_TYPES.find((name) => name === typeName) ?? fail(`one of ${DATA_TYPES.join(", ")}`);
  const multiplier = revision > 1991 && at < lines.length ? number(next("")[0], "the time multiplier", 1) : 1;
  return {
    revision,
    channels,
    scales,
    statusCount,
    nominalHz: nominalHz > 0 ? nominalHz : undefined,
    rates,
    epochSeconds: start && start.days * DAY_SECONDS + start.seconds,
    // A record with no trigger has a placeholder, such as the start of 1970.
    triggerSeconds:
      start && trigger && trigger.days >= start.days - 1
        ? (trigger.days - start.days) * DAY_SECONDS + trigger.seconds - start.seconds
        : undefined,
    dataType,
    stampSeconds:
      (multiplier > 0 ? multiplier : 1) *
      (revision === 2013 && /\.\d{7,}$/.test(stamps[0][1] ?? "") ? 1e-9 : 1e-6),
  };
}

function revisionOf(year: string | undefined, place: string, remarks: Remarks): Config["revision"] {
  if (year === undefined) return 1991;
  const revision = Number(year) >= 2013 ? 2013 : year === "1991" ? 1991 : 1999;
  if (year !== String(revision))
    remarks.note("revision", `${place}: the revision ${quote(year)} is read as ${revision}.`);
  return revision;
}

function momentOf(
  [date, time = ""]: readonly string[],
  order: DateOrder,
): { days: number; seconds: number } | undefined {
  const readings = daysOf(date);
  const days = readings[order] ?? readings.dmy ?? readings.mdy;
  const seconds = parseStamp(time)?.seconds;
  return days === undefined || seconds === undefined ? undefined : { days, seconds };
}
