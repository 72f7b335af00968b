import { InputError } from "@drefc/files";
import { attempt } from "../attempt.js";
import { type Channel, listChannels } from "../columns/channel.js";
import { findColumn, statedUnit } from "../columns/find-column.js";
import { median } from "../median.js";
import type { ReadOptions } from "../options.js";
import { createRemarks, formatSeconds, type Remarks } from "../remarks.js";
import { placeIn, type Source } from "../source.js";
import type { Clock } from "./clock.js";
import { createNumberClock } from "./number-clock.js";
import { findCalendarColumns, isNamedFraction, joinCalendarCells, joinFraction } from "./split-time.js";
import { createStampClock } from "./stamp-clock.js";
import { findTimeColumns, firstCells, kindOf } from "./time-columns.js";

const MIDNIGHT = /[ T]0?0:00:00(\.0*)?$/;

/** A file's clock, with what its first rows show. */
export interface Timing {
  readonly clock: Clock;
  /** The time of each row of the source's head, or NaN. */
  readonly headSeconds: readonly number[];
  /** The time column that a channel has of its own, if that tells another time than the clock. */
  readonly otherTimeOf: (channel: Channel) => Channel | undefined;
}

/**
 * The clock of a file: its own, that of the columns that are given, or that of the columns that look like time.
 *
 * @param frequency The channel whose time is wanted, where a table has several.
 */
export function findClock(
  source: Source,
  options: ReadOptions,
  frequency: Channel | undefined,
  remarks: Remarks,
): Timing {
  const { sampleSeconds } = options.format ?? {};
  const timeOf = source.ownTime ? (): Channel => source.channels[0] : findTimeColumns(source);
  const given = sampleSeconds === undefined ? [options.columns?.time ?? []].flat() : [];
  const create = (own: Channel | undefined, columns: typeof given, told: Remarks): Clock =>
    source.ownTime
      ? createNumberClock(source, source.channels[0], "s", told)
      : createClock(source, own, columns, options, told);
  // A clock keeps count of the days, so the first rows are tried on another one.
  const readHead = (own: Channel | undefined, columns: typeof given = []): number[] => {
    const trial = attempt(() => create(own, columns, createRemarks()));
    return trial ? source.head.map(({ cells, fault }) => (fault ? NaN : (trial.read(cells) ?? NaN))) : [];
  };
  const own = timeOf(frequency);
  const headSeconds = readHead(own, given);
  if (sampleSeconds !== undefined && !source.ownTime) {
    if (
      own &&
      differ(
        headSeconds,
        headSeconds.map((_, row) => row * sampleSeconds),
        0.02,
      )
    ) {
      remarks.warn(
        "rate",
        `${placeIn(source, undefined, own)} does not advance by ${formatSeconds(sampleSeconds)} a row, as format.sampleSeconds has it. If its times are right, or if rows are missing, leave that out.`,
      );
    }
    const reading = `a row every ${sampleSeconds} s`;
    const clock = {
      channels: [],
      reading,
      absolute: false,
      sampleSeconds,
      read: () => 0,
      epochSeconds: () => undefined,
    };
    return { clock, headSeconds: [], otherTimeOf: () => undefined };
  }
  const clock = create(own, given, remarks);
  const verdicts = new Map(clock.channels.map((time) => [time, false]));
  const otherTimeOf = (channel: Channel): Channel | undefined => {
    const time = timeOf(channel);
    if (!time) return undefined;
    if (!verdicts.has(time)) verdicts.set(time, differ(headSeconds, readHead(time), 0));
    return verdicts.get(time) ? time : undefined;
  };
  const first = timeOf(undefined);
  if (
    frequency &&
    given.length === 0 &&
    first &&
    own &&
    !clock.channels.includes(first) &&
    differ(headSeconds, readHead(first), 0)
  )
    remarks.note(
      "own time",
      `${placeIn(source, undefined, frequency)} is read against its own time, ${own.label}.`,
    );
  return { clock, headSeconds, otherTimeOf };
}

/** Refuses channels that have another time than the clock, or warns of them if the user has chosen that clock. */
export function checkSameTime(
  source: Source,
  { clock, otherTimeOf }: Timing,
  channels: readonly Channel[],
  isChosen: boolean,
  remarks: Remarks,
): void {
  for (const channel of channels) {
    const other = otherTimeOf(channel);
    if (!other) continue;
    const text = `${placeIn(source, undefined, channel)} stands with the times of ${other.label}, which differ from those of ${clock.channels[0].label}. Use channels of one run, and set columns.time to its time.`;
    if (!isChosen) throw new InputError(text);
    remarks.warn("other time", text);
  }
}

/** Whether two clocks differ by more than the step of the coarser, and a share of the time so far. */
function differ(a: readonly number[], b: readonly number[], share: number): boolean {
  const rows = a.flatMap((time, row) => (Number.isFinite(time + b[row]) ? [[time, b[row]]] : []));
  // The next event starts the time again.
  const end = rows.findIndex(([time], row) => time < rows[row - 1]?.[0]);
  const run = end < 0 ? rows : rows.slice(0, end);
  const stepOf = (k: number): number =>
    median(run.slice(1).flatMap((times, row) => (times[k] > run[row][k] ? [times[k] - run[row][k]] : [])));
  const step = Math.max(stepOf(0), stepOf(1));
  return run.some(
    ([x, y]) => Math.abs(x - run[0][0] - (y - run[0][1])) > 1.01 * step + share * (x - run[0][0]),
  );
}

/** The clock of the columns that are given, or else of a time column and those that complete it. */
function createClock(
  source: Source,
  found: Channel | undefined,
  columns: readonly (string | number)[],
  { units, format }: ReadOptions,
  remarks: Remarks,
): Clock {
  const given = columns.map((column) => findColumn(source, column, "columns.time"));
  const pool = given.length > 1 ? given : source.channels;
  const calendar = given.length === 1 ? [] : findCalendarColumns(pool);
  const isCalendar =
    calendar.length > 0 &&
    (given.length > 1 ||
      !found ||
      calendar.includes(found) ||
      kindOf(source, found) === "date" ||
      isNamedFraction(found));
  const main = given.find((channel) => kindOf(source, channel)) ?? given[0] ?? found;
  let create: () => Clock;
  if (isCalendar) create = () => createStampClock(source, calendar, joinCalendarCells, "ymd", remarks);
  else if (!main) {
    throw new InputError(
      `${source.path}: none of the columns ${listChannels(source.channels)} is clearly the time. Set columns.time to one, format.sampleSeconds if the rows have no times, or format.skipLines if the table starts further down. ${source.headerWarning ?? ""}`.trimEnd(),
    );
  } else if (kindOf(source, main) === undefined) {
    create = () => createNumberClock(source, main, statedUnit(main, columns[0], units?.time), remarks);
  } else {
    const stamps = withPartner(source, main, pool);
    if (stamps.every((channel) => kindOf(source, channel) === "date")) throw noTimeOfDay(source, stamps);
    const join = ([date, time]: readonly string[]): string =>
      time === undefined ? date : `${date.replace(MIDNIGHT, "")} ${time}`;
    create = () => createStampClock(source, stamps, join, format?.dateOrder, remarks);
  }
  const whole = create();
  const others = pool.filter((channel) => !whole.channels.includes(channel));
  const clock =
    joinFraction(source, create, given.length > 1 ? others : others.filter(isNamedFraction)) ?? whole;
  if (given.some((channel) => !clock.channels.includes(channel))) throw noTimeOfDay(source, given);
  return clock;
}

function noTimeOfDay(source: Source, channels: readonly Channel[]): InputError {
  return new InputError(
    `${source.path}: the columns ${listChannels(channels)} do not give a time of day. Set columns.time to the time, or to its columns from the date down to the parts of a second.`,
  );
}

/** A column of dates goes with the nearest one of times, the date first. */
function withPartner(source: Source, channel: Channel, pool: readonly Channel[]): Channel[] {
  const others = pool
    .filter((other) => other !== channel && kindOf(source, other))
    .sort((a, b) => Math.abs(a.index - channel.index) - Math.abs(b.index - channel.index));
  const isDate = (other: Channel): boolean =>
    kindOf(source, other) === "date" || firstCells(source, other).every((cell) => MIDNIGHT.test(cell));
  const pair =
    kindOf(source, channel) === "time"
      ? [others.find(isDate), channel]
      : [channel, others.find((other) => isDate(channel) && kindOf(source, other) === "time")];
  return pair.filter((stamp) => stamp !== undefined);
}
