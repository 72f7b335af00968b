import type { Channel } from "../columns/channel.js";
import { looseName } from "../columns/find-column.js";
import { median } from "../median.js";
import type { Source } from "../source.js";
import { type Cell, parseNumber } from "../text/number.js";
import type { Clock } from "./clock.js";
import { firstNumbers } from "./time-columns.js";

const CALENDAR = [/^(year|yr|yyyy|jahr)$/, /^(month|mon|mo|monat)$/, /^(day|dd|tag)$/];
const TIME_OF_DAY = [
  /^(hours?|hr|hh|h|stunde)$/,
  /^(minutes?|min|mi|mm)$/,
  /^(seconds?|secs?|ss|s|sekunde)$/,
];
const NAMED_BASES: readonly (readonly [RegExp, number])[] = [
  [/^(ms|msecs?|millis|milli ?sec\w*)$/, 1e3],
  [/^([uμ]s|usecs?|micros|micro ?sec\w*)$/, 1e6],
  [/^(ns|nsecs?|nanos|nano ?sec\w*)$/, 1e9],
];
const FRACTION = /frac|subsec|frame|sample|conv|tick|index|count|seq/;
/** A synchrophasor's FRACSEC has the quality of the time above this. */
const FRACSEC_RANGE = 2 ** 24;
const BASES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, FRACSEC_RANGE - 1, 1e9];

/** The columns of the hour, minute and second, after those of the year, month and day if there are such. */
export function findCalendarColumns(channels: readonly Channel[]): Channel[] {
  const find = (patterns: readonly RegExp[]): Channel[] => {
    const found = patterns.flatMap(
      (pattern) => channels.find(({ name }) => pattern.test(looseName(name))) ?? [],
    );
    return found.length === patterns.length ? found : [];
  };
  const timeOfDay = find(TIME_OF_DAY);
  return timeOfDay.length > 0 ? [...find(CALENDAR), ...timeOfDay] : [];
}

/** The cells of those columns as one stamp. */
export function joinCalendarCells(cells: readonly string[]): string {
  if (cells.includes("")) return "";
  const parts = cells.map((cell) => cell.replace(/[.,]0*$/, ""));
  return `${parts.slice(0, -3).join("-")} ${parts.slice(-3).join(":")}`.trim();
}

/** Whether a column is named as a part of a second is. */
export function isNamedFraction({ name, unit }: Channel): boolean {
  return FRACTION.test(looseName(name)) || namedBase(name, unit) !== undefined;
}

function namedBase(name: string, unit: string | undefined): number | undefined {
  return NAMED_BASES.find(([pattern]) => pattern.test(looseName(name)) || pattern.test(unit ?? ""))?.[1];
}

/**
 * A clock of whole seconds joined to the column that counts the parts of each, if one of the candidates does: it rises
 * within a second, and starts again with the next. How far it gets shows how many parts make a second.
 *
 * @param create Makes the clock of the whole seconds.
 */
export function joinFraction(
  source: Source,
  create: () => Clock,
  candidates: readonly Channel[],
): Clock | undefined {
  if (candidates.length === 0) return undefined;
  const trial = create();
  const rows = source.head.slice(0, 2000).flatMap(({ cells, fault }) => {
    const seconds = fault ? undefined : trial.read(cells);
    return seconds === undefined || Number.isNaN(seconds) ? [] : [{ cells, seconds }];
  });
  if (rows.slice(0, 5).some(({ seconds }) => seconds % 1 !== 0)) return undefined;
  for (const channel of candidates) {
    const named = namedBase(channel.name, channel.unit);
    const isFracsec = /frac/i.test(channel.name) && named === undefined;
    const isPacked = isFracsec && firstNumbers(source, channel, 2000).every((part) => part >= FRACSEC_RANGE);
    const partOf = (cells: readonly Cell[]): number | undefined => {
      const part = parseNumber(cells[channel.index] ?? "", source.decimal);
      return isPacked && part ? part % FRACSEC_RANGE : part;
    };
    const steps = rows.slice(1).map(({ cells, seconds }, at) => ({
      part: partOf(cells) ?? NaN,
      before: partOf(rows[at].cells) ?? NaN,
      ticks: seconds - rows[at].seconds,
    }));
    const within = steps.filter(({ ticks }) => ticks === 0).map(({ part, before }) => part - before);
    const step = median(within.filter((rise) => rise > 0));
    const spans = steps.filter(({ ticks }) => ticks === 1).map(({ part, before }) => before + step - part);
    const most = Math.max(...steps.map(({ part }) => part || 0));
    const span = median(spans);
    const base =
      (named !== undefined && (channel.unit === undefined || within.length > 0) ? named : undefined) ??
      BASES.find((usual) => Math.abs(span / usual - 1) < 0.02) ??
      (spans.length === 0 && isFracsec ? BASES.find((usual) => usual > most) : span);
    if (!base || !(most <= base) || within.some((rise) => rise < 0) || (named === undefined && !(step > 0)))
      continue;
    const whole = create();
    return {
      ...whole,
      channels: [...whole.channels, channel],
      read(cells) {
        const [seconds, part] = [whole.read(cells), partOf(cells)];
        return seconds === undefined || part === undefined ? undefined : seconds + part / base;
      },
    };
  }
  return undefined;
}
