import { InputError } from "@drefc/files";
import { notANumber } from "../columns/numeric.js";
import { quote, type Remarks } from "../remarks.js";
import { placeIn, type Row } from "../source.js";
import { toName } from "../table/header.js";
import { parseNumber } from "../text/number.js";
import { EventRows } from "./event-rows.js";
import type { Selection } from "./selection.js";
import { LINE, type Segment, TIME, VALUES } from "./segment.js";
import { TIME_SLACK_SECONDS } from "./time-order.js";

/** Rows are handed on once they hold this many numbers, which bounds memory whatever the file's size. */
const BUFFERED_VALUES = 2 ** 22;
/** So many unreadable rows at the very end are a footer, or a row that was cut off. */
const FOOTER_ROWS = 8;
const TOTAL = /^(totals?|sum|summe|gesamt|average|合计|总计):?$/i;
/** The values with which a flag starts. */
const FLAG = /^(|0|-|no|none|false|normal)$/i;
/** A leap in time that no gap within one event would have. */
const JUMP_SECONDS = 60;

/** Reads the rows of a file as numbers, by event, in the order in which the events first appear. */
export async function* readSegments(selection: Selection, remarks: Remarks): AsyncGenerator<Segment> {
  const { source, clock, event, channels } = selection;
  const width = VALUES + channels.length;
  const open = new Map<string | undefined, EventRows>();
  const closed = new Set<string | undefined>();
  let current: EventRows | undefined;
  let currentCell: unknown;
  let previousTime = NaN;
  let interleaved = false;
  let buffered = 0;
  let start: { row: Row; time: number } | undefined;
  let previousRow: Row | undefined;
  const counts = { timed: 0, untimed: 0 };
  let unread: { row: Row; message: string }[] = [];

  const idOf = ({ cells }: Row): string => toName(String(cells[event?.channel.index ?? -1] ?? ""));

  function eventOf(row: Row, time: number): EventRows {
    const cell = event && row.cells[event.channel.index];
    if (current && cell === currentCell) return current;
    currentCell = cell;
    // A slice would keep the whole block of text in memory, so this is a copy.
    const id = Buffer.from(idOf(row)).toString() || undefined;
    if (current && id === undefined) {
      remarks.warn(
        "no event",
        `${placeIn(source, row.line, event?.channel)} is empty, so the row stays with event ${current.id ?? 1}.`,
      );
    }
    const continues = event?.guessed && !(time < previousTime || time > previousTime + JUMP_SECONDS);
    if (current && continues && id !== undefined && id !== current.id && !FLAG.test(current.id ?? "")) {
      remarks.warn(
        "label",
        `${placeIn(source, row.line, event.channel)} changes to ${quote(id)}, but the time runs on, so the rows are read as one event. To separate them, set columns.event.`,
      );
    }
    if (current && (id === undefined || id === current.id || continues)) return current;
    if (closed.has(id)) {
      throw new InputError(
        `${placeIn(source, row.line)}: event ${id} goes on here, far below its other rows. Sort the file by event, then by time.`,
      );
    }
    interleaved ||= open.has(id);
    const rows =
      open.get(id) ?? new EventRows(id, width, interleaved ? 1 : Math.min(1000, current?.rows ?? 1));
    open.set(id, rows);
    return rows;
  }

  /** Unreadable rows belong to the event that they name, or else to the one before them. */
  function settleUnread(next: EventRows): void {
    for (const { row, message } of unread) {
      const rows = open.get(idOf(row)) ?? current ?? next;
      const at = rows.add();
      rows.data.fill(NaN, at, at + width)[at + LINE] = row.line;
      rows.blame(undefined, () => message);
    }
    unread = [];
  }

  function faultOf(row: Row, time: number | undefined): string | undefined {
    if (row.fault) return `${placeIn(source, row.line)}: ${row.fault}`;
    if (time === undefined) {
      const text = clock.channels.map(({ index }) => row.cells[index]).join(" ");
      return `${placeIn(source, row.line, clock.channels[0])}: ${quote(text)} is not a time like those above it. Mend or remove the row${clock.absolute ? ", or set format.dateOrder" : ""}.`;
    }
    const isTotal = event && row.cells[event.channel.index] !== currentCell && TOTAL.test(idOf(row));
    return isTotal
      ? `${placeIn(source, row.line)}: ${quote(idOf(row))} is a sum, and no event. Remove the row.`
      : undefined;
  }

  function skipUntimed({ cells, line }: Row): void {
    const { frequency } = selection;
    if (frequency && Number.isNaN(parseNumber(cells[frequency.index] ?? "", source.decimal))) return;
    counts.untimed++;
    remarks.warn("no time", `${placeIn(source, line)} has no time, and is left out.`);
  }

  function add(row: Row): void {
    const time = row.fault ? undefined : clock.read(row.cells);
    const message = faultOf(row, time);
    if (message !== undefined || time === undefined) {
      if (unread.length <= FOOTER_ROWS) unread.push({ row, message: message as string });
      return;
    }
    if (Number.isNaN(time)) return skipUntimed(row);
    counts.timed++;
    const rows = eventOf(row, time);
    if (rows !== current || !start) start = { row, time };
    else if (time < previousTime - TIME_SLACK_SECONDS && previousTime > start.time)
      selection.series.atRestart(start.row, previousRow as Row, row);
    previousRow = row;
    if (unread.length > 0) settleUnread(rows);
    current = rows;
    previousTime = time;
    const at = rows.add();
    const { data } = rows;
    data[at + TIME] = clock.sampleSeconds === undefined ? time : (rows.total - 1) * clock.sampleSeconds;
    data[at + LINE] = row.line;
    for (let k = 0; k < channels.length; k++) {
      const cell = row.cells[channels[k].index] ?? "";
      const value = parseNumber(cell, source.decimal);
      data[at + VALUES + k] = value ?? NaN;
      if (value === undefined) rows.blame(VALUES + k, () => notANumber(source, row.line, channels[k], cell));
    }
    buffered += width;
  }

  function* handOn(atEnd: boolean): Generator<Segment> {
    const alone = atEnd && event?.guessed && open.size === 1 && closed.size === 0;
    buffered = 0;
    for (const rows of open.values()) {
      const last = atEnd || (rows !== current && !interleaved);
      // What is inferred from an event's first rows needs enough of them together.
      if (!last && rows === current && !interleaved && rows.rows * width < BUFFERED_VALUES / 2) continue;
      const whole = rows.rows === rows.total;
      const segment = rows.take(last);
      if (segment.reversed)
        remarks.note("reversed", `${source.path} runs from newest to oldest, and is read backward.`);
      yield alone && whole ? { ...segment, id: undefined } : segment;
      if (last && open.delete(rows.id)) closed.add(rows.id);
    }
  }

  for await (const batch of source.batches) {
    for (const row of batch) add(row);
    if (buffered >= BUFFERED_VALUES) yield* handOn(false);
  }
  if (!current)
    throw new InputError(
      unread[0]?.message ??
        `${source.path} has no rows with a time. Check the export${source.ownTime ? " and its data file" : ", or set columns.time"}.`,
    );
  if (counts.untimed > Math.max(FOOTER_ROWS, counts.timed / 3)) {
    throw new InputError(
      `${placeIn(source, undefined, clock.channels.at(-1))} has no time for ${counts.untimed} of the ${counts.untimed + counts.timed} rows. Set columns.time to a column that has, or set format.sampleSeconds.`,
    );
  }
  if (unread.length > FOOTER_ROWS) settleUnread(current);
  if (unread.length > 0)
    remarks.warn("footer", `${unread[0].message} From there to its end, the file is left out.`);
  yield* handOn(true);
}
