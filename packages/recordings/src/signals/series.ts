import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { textChannels } from "../columns/numeric.js";
import { roleOf, wordsOf } from "../columns/roles.js";
import { listQuoted, quote, type Remarks } from "../remarks.js";
import { placeIn, type Row, type Source } from "../source.js";
import { toName } from "../table/header.js";
import type { Timing } from "../time/find-clock.js";
import type { EventColumn } from "./event-column.js";

const SOURCE =
  "meter|pmu|fdr|device|unit|sensor|relay|station|substation|site|location|bus|node|area|zone|gen|generator|signal|channel|point|tag|source|stream";
/** A column of numbers is a label only under a name such as `PMU ID`. */
const LABEL = new RegExp(`^((${SOURCE}) ?)?(id|id ?code|no|nr|num|number|name)?$`);
/** A longer round counts frames. */
const MOST_IN_TURN = 8;

/** Tells where the rows of one event are those of several meters or cases. */
export interface SeriesCheck {
  /** The event column. One that only its name suggested is certain if it separates rows that are interleaved. */
  readonly event: EventColumn | undefined;
  /** Asks which series to read if the time goes back at a row, and a label that had stood still changes with it. */
  atRestart(first: Row, previous: Row, row: Row): void;
  /** The same question for rows with an implausible frequency, if any column cycles through a few whole numbers. */
  question(): string | undefined;
}

/**
 * Looks for a label that explains a table's first rows better than one series does: its values take turns, and the
 * rows of each are in order where those of the table are not. It then throws an error that asks which to read.
 */
export function checkSeries(
  source: Source,
  { clock, headSeconds }: Timing,
  event: EventColumn | undefined,
  remarks: Remarks,
): SeriesCheck {
  const isNamed = ({ name, unit }: Channel): boolean =>
    unit === undefined && wordsOf(name) !== "" && LABEL.test(wordsOf(name));
  const labels = [...new Set([...source.channels.filter(isNamed), ...textChannels(source)])].filter(
    (channel) => !clock.channels.includes(channel) && channel !== event?.channel,
  );
  const cellOf = ({ cells }: Row, channel: Channel | undefined): string =>
    String(cells[channel?.index ?? -1] ?? "").trim();
  const rows = source.head.slice(0, 2000);

  function partsRows(label: Channel, within: Channel | undefined): boolean {
    const series = new Map<string, { rows: number; seconds: number }>();
    const events = new Map<string, { key: string; seconds: number }>();
    let [returns, stalls, stallsLeft] = [0, 0, 0];
    rows.forEach((row, at) => {
      if (row.fault || /^$|^-?\d*[.,]\d*[1-9]/.test(cellOf(row, label))) return;
      const [id, seconds] = [cellOf(row, within), headSeconds[at]];
      const key = `${id}\n${cellOf(row, label)}`;
      const [own, latest] = [series.get(key), events.get(id)];
      if (own && key !== latest?.key) returns++;
      if (latest && seconds <= latest.seconds) stalls++;
      if (own && seconds <= own.seconds) stallsLeft++;
      series.set(key, { rows: (own?.rows ?? 0) + 1, seconds });
      events.set(id, { key, seconds });
    });
    if (returns < 3 || series.size > 3 * returns) return false;
    if (stalls >= 3 && stallsLeft <= 0.75 * stalls) return true;
    // Meters alternate from row to row even if their stamps differ. A flag changes only now and then.
    const [, second] = [...series.values()].map(({ rows }) => rows).sort((a, b) => b - a);
    return returns > 0.6 * rows.length || (isNamed(label) && returns >= 1.5 * second);
  }

  function ask(label: Channel, line?: number, ...more: Row[]): InputError {
    const values = [...new Set([...rows, ...more].map((row) => toName(cellOf(row, label))))].filter(Boolean);
    const column = label.aliases.length > 0 && !label.name.includes("=") ? label.name : label.index + 1;
    const asEvents =
      event && !event.guessed ? "" : ` To read each as an event, set columns.event to ${quote(column)}.`;
    return new InputError(
      `${placeIn(source, line, label)}: the table holds several series, ${listQuoted(values)}. Which is to be read? Set format.where to one, such as ${quote(`${column}=${values[0]}`)}.${asEvents}`,
    );
  }

  const found = labels.find((label) => partsRows(label, event?.channel));
  if (found) throw ask(found);
  for (const label of labels.filter(
    (channel) => isNamed(channel) && textChannels({ ...source, channels: [channel] }).length > 0,
  )) {
    const change = rows.find(
      (row, at) =>
        at > 0 &&
        !row.fault &&
        cellOf(row, label) !== cellOf(rows[at - 1], label) &&
        headSeconds[at] > headSeconds[at - 1] &&
        cellOf(row, event?.channel) === cellOf(rows[at - 1], event?.channel),
    );
    if (
      !change ||
      cellOf(change, label) === "" ||
      new Set(rows.map((row) => cellOf(row, label))).size > rows.length / 10
    )
      continue;
    remarks.warn(
      "label",
      `${placeIn(source, change.line, label)} changes to ${quote(cellOf(change, label))}, but the time runs on, so the rows are read as one series. To separate them, set format.where or columns.event.`,
    );
  }
  return {
    event: event?.guessed && partsRows(event.channel, undefined) ? { ...event, guessed: false } : event,
    question() {
      const others = source.channels.filter(
        (channel) => !clock.channels.includes(channel) && !roleOf(channel),
      );
      const label = others.find((channel) => isCyclic(rows.map((row) => cellOf(row, channel))));
      return label && ask(label).message;
    },
    atRestart(first, previous, row) {
      const label = labels.find((channel) => {
        const [a, b, c] = [first, previous, row].map((one) => cellOf(one, channel));
        return a === b && c !== b && c !== "";
      });
      if (label) throw ask(label, row.line, row);
    },
  };
}

function isCyclic(cells: readonly string[]): boolean {
  const period = cells.indexOf(cells[0], 1);
  if (period < 2 || period > MOST_IN_TURN || !cells.slice(0, period).every((cell) => /^\d+$/.test(cell)))
    return false;
  return (
    cells.filter((cell, at) => cell === cells[at + period] && cell !== cells[at + 1]).length >
    0.8 * (cells.length - period)
  );
}
