import { InputError } from "@drefc/files";
import { type Channel, listChannels } from "../columns/channel.js";
import { findColumn, looseName, statedUnit } from "../columns/find-column.js";
import { roleOf } from "../columns/roles.js";
import type { ReadOptions } from "../options.js";
import type { Remarks } from "../remarks.js";
import type { Source } from "../source.js";
import { parseNumber } from "../text/number.js";
import type { Clock } from "./clock.js";
import { parseStamp, stampKind } from "./date-time.js";
import { createNumberClock } from "./number-clock.js";
import { createStampClock } from "./stamp-clock.js";

/** Few enough rows that they come before any moment of decision that has a window. */
const FIRST_ROWS = 5;
const MILLISECONDS = /^(ms|msec|millis|milliseconds?)$/;

/** The clock of a file: its own, that of the columns that are given, or that of the columns that look like time. */
export function findClock(source: Source, options: ReadOptions, remarks: Remarks): Clock {
  const { sampleSeconds, dateOrder } = options.format ?? {};
  if (source.ownTime) return createNumberClock(source, source.channels[0], "s", remarks);
  if (sampleSeconds !== undefined) {
    const reading = `a row every ${sampleSeconds} s`;
    return {
      channels: [],
      reading,
      absolute: false,
      sampleSeconds,
      read: () => 0,
      epochSeconds: () => undefined,
    };
  }
  const asked = [options.columns?.time ?? []].flat();
  const given = asked.map((column) => findColumn(source, column, "columns.time"));
  const channels = given.length > 1 ? given : withPartners(source, given[0] ?? guessTime(source));
  const stamps = channels.filter((channel) => kindOf(source, channel) !== undefined);
  const numbers = channels.filter((channel) => !stamps.includes(channel));
  if (stamps.length === 0 && numbers.length === 1) {
    return createNumberClock(
      source,
      numbers[0],
      statedUnit(numbers[0], asked[0], options.units?.time),
      remarks,
    );
  }
  if (
    numbers.length > 1 ||
    stamps.length > 2 ||
    stamps.every((channel) => kindOf(source, channel) === "date")
  ) {
    throw new InputError(
      `${source.path}: the columns ${listChannels(channels)} do not give a time of day. Set columns.time to the time, or to the date, time and millisecond columns.`,
    );
  }
  const dateFirst = stamps.toSorted(
    (a, b) => Number(kindOf(source, a) === "time") - Number(kindOf(source, b) === "time"),
  );
  return createStampClock(source, dateFirst, numbers[0], dateOrder, remarks);
}

function firstCells({ head }: Source, { index }: Channel): string[] {
  const rows = head.slice(0, FIRST_ROWS).filter(({ fault }) => !fault);
  return rows.map(({ cells }) => String(cells[index] ?? "").trim()).filter(Boolean);
}

function kindOf(source: Source, channel: Channel): ReturnType<typeof stampKind> {
  const cells = firstCells(source, channel);
  // Digits alone, as in 20190809155000, are a date only under a name that says so.
  if (roleOf(channel) !== "time" && /^\d{8}$/.test(cells[0] ?? "")) return undefined;
  const kinds = cells.map(stampKind);
  return kinds.filter(Boolean).length * 2 > kinds.length
    ? (kinds.find((kind) => kind && kind !== "date") ?? "date")
    : undefined;
}

/** A column of dates goes with one of times, and whole seconds go with a column of milliseconds. */
function withPartners(source: Source, channel: Channel): Channel[] {
  const kind = kindOf(source, channel);
  if (kind === undefined) return [channel];
  const others = source.channels.filter((other) => other !== channel);
  const isDate = (other: Channel): boolean =>
    kindOf(source, other) === "date" ||
    firstCells(source, other).every((cell) => /\d[ T]0?0:00:00(\.0*)?$/.test(cell));
  const partner =
    kind === "time"
      ? others.find((other) => kindOf(source, other) && isDate(other))
      : others.find((other) => isDate(channel) && kindOf(source, other) === "time");
  const stamps = partner ? [channel, partner] : [channel];
  const whole = stamps.every((one) =>
    firstCells(source, one).every((cell) => (parseStamp(cell)?.seconds ?? 0) % 1 === 0),
  );
  const milliseconds = others.filter(({ name }) => whole && MILLISECONDS.test(looseName(name)));
  return [...stamps, ...milliseconds.slice(0, 1)];
}

function guessTime(source: Source): Channel {
  const { channels, path, decimal } = source;
  const numbersOf = (channel: Channel): number[] =>
    firstCells(source, channel)
      .map((cell) => parseNumber(cell, decimal) ?? NaN)
      .filter(Number.isFinite);
  const distinct = (channel: Channel): number => new Set(firstCells(source, channel)).size;
  const stamped = channels.filter((channel) => kindOf(source, channel) !== undefined);
  const named = channels.filter(
    (channel) =>
      !stamped.includes(channel) &&
      numbersOf(channel).length > 0 &&
      (roleOf(channel) === "time" || (channel.index === 0 && ["s", "ms"].includes(channel.unit ?? ""))) &&
      !(stamped.length > 0 && MILLISECONDS.test(looseName(channel.name))),
  );
  // Of several, the finest: a time constant does not move, and stamps may be cut to the second.
  const [best] = [...named, ...stamped].sort((a, b) => distinct(b) - distinct(a));
  if (best) return best;
  const rises = (channel: Channel): boolean => {
    const values = numbersOf(channel);
    const counts =
      values.length > 1 &&
      values[0] <= 1 &&
      values.every((value, at) => value === Math.round(values[0]) + at);
    return (
      !counts &&
      values.length > 0 &&
      values.every((value, at) => at === 0 || value >= values[at - 1]) &&
      values[0] !== values.at(-1)
    );
  };
  if (
    roleOf(channels[0]) === undefined &&
    channels[0].unit === undefined &&
    channels.length > 1 &&
    rises(channels[0])
  )
    return channels[0];
  throw new InputError(
    `${path}: none of the columns ${listChannels(channels)} is clearly the time. Set columns.time to one, format.sampleSeconds if the rows have no times, or format.skipLines if the table starts further down. ${source.headerDoubt ?? ""}`.trimEnd(),
  );
}
