import type { Channel } from "../columns/channel.js";
import { looseName } from "../columns/find-column.js";
import { roleOf, wordsOf } from "../columns/roles.js";
import type { Source } from "../source.js";
import { parseNumber } from "../text/number.js";
import { stampKind } from "./date-time.js";

/** Few enough rows that they come before any moment of decision that has a window. */
const FIRST_ROWS = 5;
/** So many show whether a column is filled, and whether it moves. */
const MANY_ROWS = 500;
/** Beside another time, a column named so counts the parts of its seconds. */
const PART_OF_SECOND = /^([mun]s|[mun]secs?|(milli|micro|nano)(s|secs?|seconds?))$|frac|subsec/;

/** A column's first cells that are not empty. */
export function firstCells({ head }: Source, { index }: Channel, rows: number = FIRST_ROWS): string[] {
  const cells = head
    .slice(0, rows)
    .flatMap(({ cells, fault }) => (fault ? [] : [String(cells[index] ?? "").trim()]));
  return cells.filter((cell) => cell !== "" && cell !== "NaN");
}

/** The numbers among a column's first cells. */
export function firstNumbers(source: Source, channel: Channel, rows?: number): number[] {
  return firstCells(source, channel, rows)
    .map((cell) => parseNumber(cell, source.decimal) ?? NaN)
    .filter(Number.isFinite);
}

/** What a column holds, if that is dates, times of day or both. */
export function kindOf(source: Source, channel: Channel): ReturnType<typeof stampKind> {
  const cells = firstCells(source, channel);
  // Digits alone, as in 20190809155000, are a date only under a name that says so.
  if (/^\d{8}$/.test(cells[0] ?? "") && roleOf(channel) !== "time") return undefined;
  const kinds = cells.map(stampKind);
  return kinds.filter(Boolean).length * 2 > kinds.length
    ? (kinds.find((kind) => kind && kind !== "date") ?? "date")
    : undefined;
}

/**
 * A function that gives the time column of each channel, or of the table as a whole. Runs that stand side by side each
 * bring their own, which is the one before the channel, or the one after it where times follow their values.
 */
export function findTimeColumns(source: Source): (channel: Channel | undefined) => Channel | undefined {
  const { channels } = source;
  const stated = channels.find(({ timeIndex }) => timeIndex !== undefined);
  if (stated) return (channel = stated) => channels[channel.timeIndex ?? -1];
  const all = candidatesOf(source);
  const countOf = (channel: Channel, rows?: number): number =>
    new Set(firstCells(source, channel, rows)).size;
  // Of several, the finest: a time constant does not move, and stamps may be cut to the second.
  const fineness = new Map(all.map((time) => [time, countOf(time)]));
  const filling = new Map(all.map((time) => [time, firstCells(source, time, MANY_ROWS).length]));
  const moving = all.filter((time) => countOf(time, MANY_ROWS) > 1 && kindOf(source, time) !== "date");
  const isClock = new Set(moving);
  const blocks: Channel[][] = [];
  for (const time of moving.toSorted((a, b) => a.index - b.index)) {
    if (isClock.has(channels[time.index - 1])) blocks[blocks.length - 1].push(time);
    else blocks.push([time]);
  }
  const follows = channels.slice(0, blocks[0]?.[0].index).some((channel) => roleOf(channel) === "frequency");

  return (channel) => {
    if (all.length < 2) return all[0];
    const wanted =
      0.75 * (channel ? firstCells(source, channel, MANY_ROWS).length : Math.max(...filling.values()));
    const isFilled = (time: Channel): boolean => (filling.get(time) as number) >= wanted;
    const rank = (time: Channel): number => 10 * Number(isFilled(time)) + (fineness.get(time) as number);
    const bestOf = (times: readonly Channel[]): Channel =>
      times.reduce((a, b) => (rank(b) > rank(a) ? b : a));
    const best = bestOf(all);
    if (!channel || blocks.length === 0) return best;
    const beside =
      (follows
        ? blocks.find(([{ index }]) => index > channel.index)
        : blocks.findLast(([{ index }]) => index < channel.index)) ?? blocks[follows ? blocks.length - 1 : 0];
    const own = markedLike(channel, beside) ?? bestOf(all.filter((time) => beside.includes(time)));
    // A coarse stamp beside a finer column of another name tells the same time.
    const isCoarse =
      2 * (fineness.get(own) as number) <= (fineness.get(best) as number) && own.name !== best.name;
    return isCoarse || rank(best) - rank(own) > FIRST_ROWS ? best : own;
  };
}

/** Among `t_a` and `t_b`, the one that shares a word of its own with `f_b`. */
function markedLike(channel: Channel, times: readonly Channel[]): Channel | undefined {
  const [words, ...lists] = [channel, ...times.slice(0, 100)].map(({ name }) => wordsOf(name).split(" "));
  const marked = lists.flatMap((list, at) =>
    list.some(
      (word) => words.includes(word) && lists.every((other) => other === list || !other.includes(word)),
    )
      ? [times[at]]
      : [],
  );
  return marked.length === 1 ? marked[0] : undefined;
}

/** The columns that may be times, the likelier first. */
function candidatesOf(source: Source): Channel[] {
  const { channels } = source;
  const stamped = new Set(channels.filter((channel) => kindOf(source, channel) !== undefined));
  const rises = (channel: Channel, rows?: number): boolean => {
    const values = firstNumbers(source, channel, rows);
    const counts =
      values.length > 1 &&
      values[0] <= 1 &&
      values.every((value, at) => value === Math.round(values[0]) + at);
    return (
      !counts &&
      values.every((value, at) => at === 0 || value >= values[at - 1]) &&
      values[0] !== values.at(-1)
    );
  };
  const isNamed = (channel: Channel): boolean => {
    const role = roleOf(channel);
    if (role === "time" || (channel.index === 0 && ["s", "ms"].includes(channel.unit ?? ""))) return true;
    const isLikeTime =
      ["s", "ms"].includes(channel.unit ?? "") || /^t (\d+|[a-z])$/.test(wordsOf(channel.name));
    return isLikeTime && role === undefined && rises(channel, 50);
  };
  const numeric = channels.filter(
    (channel) => !stamped.has(channel) && isNamed(channel) && firstNumbers(source, channel).length > 0,
  );
  const wholes = numeric.filter(({ name }) => !PART_OF_SECOND.test(looseName(name)));
  const named = stamped.size + wholes.length > 0 ? wholes : numeric;
  if (named.length + stamped.size > 0) return [...named, ...stamped];
  const [first] = channels;
  if (roleOf(first) !== undefined || first.unit !== undefined || channels.length < 2 || !rises(first))
    return [];
  // Another clock has the first one's name. With no names to go by, it starts where the first does and ticks evenly.
  const [start] = firstNumbers(source, first);
  const stemOf = ({ name }: Channel): string => wordsOf(name).replace(/ \d+$/, "");
  const isAnother = (channel: Channel): boolean =>
    channel.index > 1 &&
    (channel.aliases.length > 0
      ? stemOf(channel) === stemOf(first) && rises(channel, 50)
      : firstNumbers(source, channel)[0] === start && rises(channel) && ticksEvenly(source, channel));
  return [first, ...channels.filter(isAnother)];
}

function ticksEvenly(source: Source, channel: Channel): boolean {
  const values = firstNumbers(source, channel, 50);
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return step > 0 && values.slice(1).every((value, at) => Math.abs((value - values[at]) / step - 1) < 0.2);
}
