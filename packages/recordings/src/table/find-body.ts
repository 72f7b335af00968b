import { parseNumber } from "../text/number.js";
import { stampKind } from "../time/date-time.js";

/** How many rows in a run make a table, and how many of its first rows show what its columns hold. */
const RUN = 3;
export const SAMPLE_ROWS = 10;
/** How long a table of details may be, such as a list of the channels. */
const PREAMBLE_ROWS = 200;

/** Where the data of a table start. */
export interface Body {
  /** The index of the first row of data. */
  readonly start: number;
  /** The first rows of data that are alike. */
  readonly sample: readonly (readonly string[])[];
  /** Their number of cells, without the blank ones at the end. */
  readonly width: number;
}

/** Whether a cell is a number, with either decimal mark, or a date or time. */
export function isValue(cell: string): boolean {
  if (!/[\d０-９]/.test(cell)) return false;
  return Number.isFinite(parseNumber(cell, ".") ?? parseNumber(cell, ",")) || stampKind(cell) !== undefined;
}

/** Whether a cell is a word: neither a value, nor blank, nor the mark of a missing value. */
export function isText(cell: string): boolean {
  return !isValue(cell) && parseNumber(cell, ".") === undefined;
}

/** A row's number of cells, without the blank ones at its end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

/**
 * Finds the first run of rows that hold values, below any titles and headers. It goes by the earliest rows, so
 * that faults further down cannot change how those are read. Comments must be given as empty rows.
 */
export function findBody(rows: readonly (readonly string[])[]): Body | undefined {
  const filled = rows.flatMap((cells, index) =>
    filledWidth(cells) > 0 ? [{ cells, index, values: cells.filter(isValue).length }] : [],
  );
  const counts = filled.map(({ values }) => values).sort((a, b) => b - a);
  const most = counts[RUN - 1] > 1 ? counts[RUN - 1] : (counts[0] ?? 0);
  const enough = Math.max(1, Math.min(2, most));
  const alike = (at: number, length: number): number => {
    const run = filled.slice(at, at + length);
    const end = run.findIndex(({ cells, values }) => values < enough || cells.length !== run[0].cells.length);
    return end < 0 ? run.length : end;
  };
  const runOf = (length: (at: number) => number): number =>
    filled.findIndex((_, at) => alike(at, length(at)) === length(at) && !isPreamble(filled, at, most));
  // A table of fewer rows than a run is told from a title with numbers in it by reaching the end.
  let first = runOf((at) => Math.min(RUN, filled.length - at));
  if (first < 0) first = runOf(() => 1);
  if (first < 0) return undefined;
  const header = (at: number): boolean => isNumberedHeader(filled[at].cells, filled[at + 1].cells, at === 0);
  while (alike(first, 2) === 2 && header(first)) first++;
  const sample = filled.slice(first, first + alike(first, SAMPLE_ROWS)).map(({ cells }) => cells);
  // Damaged rows above the run are data too. As titles they would be dropped without a warning.
  let top = first;
  while (top > 0 && isDamaged(filled[top - 1].cells, filled[top - 2]?.cells ?? [], sample[0])) top--;
  if (top === 0) top = filled.findIndex(({ cells }) => 2 * cells.length > sample[0].length);
  return { start: filled[top].index, sample, width: Math.max(...sample.map(filledWidth)) };
}

/** Whether a row that is unlike a `model` row of data is data all the same. */
function isDamaged(cells: readonly string[], above: readonly string[], model: readonly string[]): boolean {
  const columns = model.flatMap((cell, at) => (isValue(cell) ? [at] : []));
  if (isValue(cells[columns[0]] ?? "")) return !isNumberedHeader(cells, model, false);
  if (cells.length !== model.length) return false;
  const hasValue = (row: readonly string[]): boolean => columns.some((at) => isValue(row[at] ?? ""));
  const textsIn = (row: readonly string[]): number => columns.filter((at) => isText(row[at] ?? "")).length;
  // A row of missing values is not a header. Nor is a row of values under a full row of names.
  if (textsIn(cells) === 0) return above.length > 0 && (hasValue(cells) || /[^\s-]/.test(cells[columns[0]]));
  if (model.length === 1) return above.length > 0 && /\d[.,]\d/.test(cells[0]);
  return (
    cells.some(hasFraction) ||
    (hasValue(cells) && textsIn(above) === columns.length && cells.filter(isText).length > 1)
  );
}

function hasFraction(cell: string): boolean {
  return /^\s*[+-]?\d*[.,]\d/.test(cell) && isValue(cell);
}

/** Whether rows of values are details of the export: before any full row comes a row of names, and then the table. */
function isPreamble(
  rows: readonly { cells: readonly string[]; values: number }[],
  at: number,
  most: number,
): boolean {
  const full = rows.slice(at, at + PREAMBLE_ROWS).findIndex(({ values }) => values >= most);
  return (
    full > 0 &&
    rows.slice(at, at + full).some(({ cells, values }) => values === 0 && cells.filter(isText).length >= most)
  );
}

/** Whether a row names its columns by numbers, as `time,101,102` and the `,0,1,2` of pandas do. */
function isNumberedHeader(cells: readonly string[], next: readonly string[], isFirst: boolean): boolean {
  if (cells.some((cell) => isValue(cell) && !/^\s*\d+\s*$/.test(cell))) return false;
  const leading = cells[next.findIndex(isValue)] ?? "";
  if (isText(leading) || (isFirst && leading.trim() === "")) return true;
  const counts = cells.length >= 3 && cells.every((cell, at) => Number(cell) === Number(cells[0]) + at);
  return counts && Number(cells[0]) <= 1 && next.some(hasFraction);
}
