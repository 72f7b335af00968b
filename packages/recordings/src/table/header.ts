import { type Channel, createChannel } from "../columns/channel.js";
import { knownUnit } from "../columns/unit-names.js";
import { stampKind } from "../time/date-time.js";
import { type Body, filledWidth, isText, isValue } from "./find-body.js";

/** How far above the data a header is looked for, and how many rows it may have. */
export const MOST_HEADER_ROWS = 8;

/** A line above the data, as cells. */
export interface Candidate {
  readonly cells: readonly string[];
  readonly line: number;
  readonly commented: boolean;
}

/** The rows that name a table's columns, top first. */
export interface Header {
  readonly rows: readonly (readonly string[])[];
  /** Whether the rows are pieces of names, wrapped to the width of their columns. */
  readonly wrapped?: boolean;
  /** A line that looks like names, but has too few or too many for the data. */
  readonly misfit?: Candidate;
}

/** Whether a line is blank, or a rule such as `-----+-----`. */
export function isRule(text: string): boolean {
  return /^[\s,;|]*$/.test(text) || (/^[-=_+*~`|:,;\s]+$/.test(text) && /([-=_*~`])\1\1/.test(text));
}

/** Picks the header among the lines above the data. `widths` are the lengths of the rows of data. */
export function findHeader(above: readonly Candidate[], body: Body, widths: ReadonlySet<number>): Header {
  const rows: (readonly string[])[] = [];
  let misfit: Candidate | undefined;
  const named = (): boolean => rows.some((cells) => !isUnitRow(cells));
  const lines = above.filter(({ cells }) => !isRule(cells.join(" "))).slice(-MOST_HEADER_ROWS);
  const plain = lines.some(({ cells, commented }) => !commented && fit(cells, body, widths));
  let below = Infinity;
  for (const candidate of lines.toReversed()) {
    if (candidate.commented && plain && named()) break;
    // pandas gives the name of its index a row of its own, under names that leave the first cell blank.
    const namesIndex =
      candidate === lines.at(-1) &&
      filledWidth(candidate.cells) === 1 &&
      candidate.cells.length === body.width &&
      lines.at(-2)?.cells[0] === "";
    const cells = namesIndex ? candidate.cells : fit(candidate.cells, body, widths);
    const apart = above.some(
      ({ line, cells }) => line > candidate.line && line < below && filledWidth(cells) === 0,
    );
    // A line that starts with a number belongs to a list, such as one of the channels.
    if (named() && (!cells || isValue(cells[0]) || apart || body.width === 1)) break;
    if (cells && !(candidate.commented && plain && rows.length === 0 && !isUnitRow(cells))) {
      rows.unshift(cells);
      below = candidate.line;
    } else if (!candidate.commented && filledWidth(candidate.cells) > 1) misfit ??= candidate;
  }
  return rows.length > 0 ? { rows } : { rows, misfit };
}

/** A row's cells in the places of the data's columns, if it has one for each. */
function fit(
  cells: readonly string[],
  body: Body,
  widths: ReadonlySet<number>,
): readonly string[] | undefined {
  const { width, sample } = body;
  const filled = filledWidth(cells);
  if (filled === 0 || (filled === 1 && width > 1 && !isUnitRow(cells))) return undefined;
  if (cells.length >= width) return filled <= sample[0].length || widths.has(filled) ? cells : undefined;
  if (cells.length !== width - 1) return undefined;
  // One name may cover a date and its time, and R gives no name to its column of row numbers.
  const date = sample[0].findIndex(
    (cell, at, row) => stampKind(cell) === "date" && stampKind(row[at + 1] ?? "") === "time",
  );
  if (date >= 0) return cells.toSpliced(date, 0, "date");
  return sample.length > 2 && sample.every((row, at) => row[0] === String(at + 1))
    ? ["", ...cells]
    : undefined;
}

function isUnitRow(cells: readonly string[]): boolean {
  const words = cells.filter(
    (cell, at) => isText(cell) && !(at === 0 && /unit|einheit|单位|yy|hh:|utc/i.test(cell)),
  );
  const units = words.filter((cell) => knownUnit(cell) ?? /^\s*[[(]\S{0,10}[\])]\s*$/.test(cell));
  return 2 * units.length > words.length || cells.every((cell) => /^[\s-]*$/.test(cell));
}

/** The channels that a header names. */
export function channelsOf({ rows, wrapped }: Header, dataWidth: number): Channel[] {
  const width = Math.max(dataWidth, ...rows.map(filledWidth));
  const table = rows.map((cells) => Array.from({ length: width }, (_, at) => toName(cells[at] ?? "")));
  const unitRow = table.findLast((cells, at) => at > 0 && isUnitRow(cells));
  const nameRows = table.filter((cells) => cells !== unitRow);
  // One row alone gives the names if it tells all columns apart. A group's name spans the blanks to its right.
  const distinct = nameRows.filter((cells) => !cells.includes("", 1) && new Set(cells).size === width);
  const lowest = distinct.find((cells) => cells === nameRows.at(-1));
  // WECC JSIS has names, types, units and descriptions, in that order.
  const isJsis =
    table.length === 4 && unitRow === table[2] && distinct[0] === table[0] && /^time$/i.test(table[0][0]);
  const main = wrapped ? undefined : isJsis ? table[0] : lowest;
  const spanned = nameRows.map((cells, row) =>
    wrapped || row === nameRows.length - 1 ? cells : spanBlanks(cells),
  );
  return Array.from({ length: width }, (_, at) => {
    const parts = spanned.map((cells) => cells[at]).filter(Boolean);
    const tails = parts.flatMap((_, from) => [
      parts.slice(from).join(wrapped ? " " : ": "),
      parts.slice(from).join(""),
    ]);

    const unit = unitRow?.[at] ?? "";
    const withUnit = unit && parts.length > 0 ? [`${tails[0]} ${unit}`] : [];
    return createChannel(
      at,
      [main?.[at] ?? "", ...tails, ...parts, ...withUnit, knownUnit(unit) ? "" : unit],
      unit,
    );
  });
}

function spanBlanks(cells: readonly string[]): string[] {
  let latest = "";
  return cells.map((cell) => (latest = cell || latest));
}

/** A cell as a name: with plain spaces, and without the apostrophe that keeps it text in a spreadsheet. */
export function toName(cell: string): string {
  return cell
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^'(?=[\s=+\-@'.\d＝＋－＠])/, "");
}
