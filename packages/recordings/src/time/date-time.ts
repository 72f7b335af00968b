import type { FormatOptions } from "../options.js";

export type DateOrder = NonNullable<FormatOptions["dateOrder"]>;

/** A date, a time of day or both, as text has them. */
export interface Stamp {
  /** The date as written, for {@link daysOf}. */
  readonly date?: string;
  /** Seconds since midnight, in UTC if the text gives a zone. */
  readonly seconds?: number;
  /** After how many seconds a time without a date starts again: a day, or an hour for `mm:ss.0`. */
  readonly period?: number;
}

export const DAY_SECONDS = 86_400;
/** The start of 1970 in a spreadsheet's days. */
export const SPREADSHEET_1970 = 25_569;

// These are read by hand, since `Date.parse` takes the machine's zone, guesses the order and drops microseconds.
const TIME =
  /(?<!\d)(\d{1,2}):(\d{1,2})(?::(\d{1,2}))?(?:([.,:])(\d{1,12}))? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[a-z]{1,3}t)? ?(?:([+-])(\d{1,2}):?(\d\d)?)?(?: utc)?( \d{4})?$/i;
const COMPACT = /^((?:19|20)\d{6})[T_ -]?(\d\d)(\d\d)(\d\d)([.,]\d+)?(Z|[+-]\d{4})?$/;
const DOTTED = /^(.{6,12}[ T_])(\d{1,2})[.-](\d\d)[.-](\d\d)([.,]\d+)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const MONTHS =
  "jan|ene|gen feb|f[eé]v m[aä]r|mr[tz] apr|a[bv]r ma[giy]|mei jun|juin|giu jul|juil|lug aug|ago|ao[uû] se[pt] o[ckt]t|out nov d[eéi][cz]"
    .split(" ")
    .map((starts) => new RegExp(`^(${starts})`));
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  ...{ bst: 1, wet: 0, west: 1, cet: 1, cest: 2, eet: 2, eest: 3, aest: 10, aedt: 11 },
};

/** Splits text into its date and its time of day. Undefined if it has a malformed time; the date is unchecked. */
export function parseStamp(cell: string): Stamp | undefined {
  // pandas writes a duration as `0 days 00:00:01.5`.
  let text = cell.trim().replace(/^0 days /, "");
  if (text.length > 60) return undefined;
  if (!text.includes(":")) text = text.replace(COMPACT, "$1 $2:$3:$4$5$6").replace(DOTTED, "$1$2:$3:$4$5");
  if (!text.includes(":")) return { date: text };
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, first, second, third, mark, digits, half, zone, sign, zoneHours, zoneMinutes, year = ""] = match;
  const date = (text.slice(0, match.index).replace(/[\sT_,:@-]+$/, "") + year).trim() || undefined;
  // After a colon the digits count milliseconds, padded or not.
  const fraction = digits ? Number(`0.${mark === ":" ? digits.padStart(3, "0") : digits}`) : 0;
  if (third === undefined && digits) {
    return date ? undefined : { seconds: 60 * Number(first) + Number(second) + fraction, period: 3600 };
  }
  let hours = Number(first);
  if (hours > (half ? 12 : 24) || Number(second) > 59 || Number(third ?? 0) > 60) return undefined;
  if (half) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const offsetMinutes = sign
    ? (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0))
    : 60 * (ZONE_HOURS[zone?.toLowerCase()] ?? 0);
  const seconds = 60 * (60 * hours + Number(second) - offsetMinutes) + Number(third ?? 0) + fraction;
  return { date, seconds, period: DAY_SECONDS };
}

/** The days since 1970 that a date means in each order in which it is a date at all. */
export function daysOf(date: string): Partial<Record<DateOrder, number>> {
  const text = date.toLowerCase().replace(WEEKDAY, "");
  const parts = (/^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.split(/[-/., 年月日]+/)).filter(
    Boolean,
  );
  if (parts.length !== 3) return {};
  const [a, b, c] = parts;
  const readings = { dmy: dayNumber(c, b, a), mdy: dayNumber(c, a, b), ymd: dayNumber(a, b, c) };
  // The year first, the month's name or the dots of 09.08.2019 leave no doubt, whatever order the user gave.
  const dayFirst = /^\D/.test(b) || /^\d+\.\d+\.\d{4}$/.test(text);
  const named = /^\D/.test(a) ? readings.mdy : dayFirst ? readings.dmy : undefined;
  const certain = a.length === 4 && /^\d/.test(a) ? readings.ymd : named;
  if (certain !== undefined) return { dmy: certain, mdy: certain, ymd: certain };
  return Object.fromEntries(Object.entries(readings).filter(([, days]) => days !== undefined));
}

function dayNumber(yearText: string, monthText: string, dayText: string): number | undefined {
  if (!/^(\d\d){1,2}$/.test(yearText) || !/^\d\d?$/.test(dayText)) return undefined;
  const month = /^\d\d?$/.test(monthText)
    ? Number(monthText) - 1
    : MONTHS.findIndex((pattern) => pattern.test(monthText));
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month, Number(dayText)));
  return year >= 1899 && date.getUTCMonth() === month ? date.getTime() / (1000 * DAY_SECONDS) : undefined;
}

/** What a cell holds, if it is a date, a time of day or both. */
export function stampKind(cell: string): "date" | "time" | "date-time" | undefined {
  const stamp = /\d/.test(cell) ? parseStamp(cell) : undefined;
  if (!stamp) return undefined;
  if (stamp.date === undefined) return "time";
  if (Object.keys(daysOf(stamp.date)).length === 0) return undefined;
  return stamp.seconds === undefined ? "date" : "date-time";
}

/** A moment as `2019-08-09 15:53:49.25`, to the microsecond, with no change of zone. */
export function formatEpoch(epochSeconds: number, offsetSeconds: number = 0): string | undefined {
  const whole = Math.floor(epochSeconds);
  const micros = Math.round((epochSeconds - whole + offsetSeconds) * 1e6);
  const date = new Date(1000 * (whole + Math.floor(micros / 1e6)));
  if (Number.isNaN(date.getTime())) return undefined;
  const fraction = `.${String(((micros % 1e6) + 1e6) % 1e6).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return date.toISOString().slice(0, -5).replace("T", " ") + fraction;
}
