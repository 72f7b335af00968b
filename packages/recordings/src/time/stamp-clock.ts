import type { Channel } from "../columns/channel.js";
import { quote, type Remarks } from "../remarks.js";
import { placeIn, type Source } from "../source.js";
import { parseNumber } from "../text/number.js";
import type { Clock } from "./clock.js";
import { DAY_SECONDS, type DateOrder, daysOf, parseStamp } from "./date-time.js";

/**
 * The clock of date-times, which `join` makes of the cells of one column or more.
 *
 * Where day and month could be swapped, the time between rows is still certain: rows of one recording are on
 * the same day or the next, and only one order makes them so.
 */
export function createStampClock(
  source: Source,
  stamps: readonly Channel[],
  join: (cells: readonly string[]) => string,
  dateOrder: DateOrder | undefined,
  remarks: Remarks,
): Clock {
  let orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy", "ymd"];
  let first: { text: string; days: ReturnType<typeof daysOf> } | undefined;
  let latest = first;
  let elapsedDays = 0;
  let wraps = 0;
  let previousSeconds = NaN;

  function turnTo(text: string): boolean {
    const days = daysOf(text);
    const possible = orders.filter((order) => days[order] !== undefined);
    if (possible.length === 0) return false;
    const leap = (order: DateOrder): number =>
      (days[order] as number) - (latest?.days[order] ?? (days[order] as number));
    const [nearest] = possible.toSorted((a, b) => Math.abs(leap(a)) - Math.abs(leap(b)));
    elapsedDays += leap(nearest);
    orders = possible;
    latest = { text, days };
    first ??= latest;
    return true;
  }

  return {
    channels: stamps,
    reading: "clock times",
    absolute: true,
    read(cells) {
      const texts = stamps.map(({ index }) => String(cells[index] ?? "").trim());
      const stamp = parseStamp(join(texts));
      if (stamp?.seconds === undefined && Number.isNaN(parseNumber(texts.at(-1) ?? "", "."))) return NaN;
      if (!stamp) return undefined;
      const { date, period = DAY_SECONDS } = stamp;
      // Spreadsheets write midnight as the date alone.
      const seconds = stamp.seconds ?? 0;
      if (date !== undefined)
        return date === latest?.text || turnTo(date) ? elapsedDays * DAY_SECONDS + seconds : undefined;
      if (latest) return undefined;
      if (Math.abs(previousSeconds - seconds) > 0.9 * period) wraps += Math.sign(previousSeconds - seconds);
      previousSeconds = seconds;
      return wraps * period + seconds;
    },
    epochSeconds() {
      if (!first) return undefined;
      const days = new Set(orders.map((order) => first?.days[order] as number));
      if (days.size === 1) return [...days][0] * DAY_SECONDS;
      const text = `${placeIn(source, undefined, stamps[0])}: ${quote(first.text)} could be more than one date, so no dates are shown. The time between rows is certain. Set format.dateOrder to ${orders.join(" or ")}.`;
      remarks.warn("date order", text);
      return undefined;
    },
  };
}
