import { InputError } from "@drefc/files";
import { LIMITS } from "../limits.js";
import type { FormatOptions } from "../options.js";
import { listQuoted, quote, type Remarks } from "../remarks.js";
import { peek, type Row, type Source } from "../source.js";
import { type Body, findBody } from "../table/find-body.js";
import { findHeader } from "../table/header.js";
import { createTable } from "../table/row-check.js";
import { findDecimalMark } from "../text/decimal-mark.js";
import type { Cell } from "../text/number.js";
import { readSheets, type Sheet, type SheetRow } from "./sheets.js";

const HEAD_CELLS = 2 ** 20;

/** A sheet with its first rows, all of one width and with the empty ones among them, and the table that starts there. */
interface Table {
  readonly sheet: Sheet;
  readonly head: readonly SheetRow[];
  readonly body: Body;
}

/** Opens the sheet of an .xlsx workbook that holds the recording. */
export async function openWorkbook(path: string, format: FormatOptions, remarks: Remarks): Promise<Source> {
  const { sheet, head, body } = chooseTable(await readSheets(path), path, format);
  const above = head
    .slice(0, body.start)
    .map(({ cells, line }) => ({ cells: cells.map(String), line, commented: false }));
  const header = findHeader(above, body, new Set());
  const { channels, check, headerWarning } = createTable(
    header,
    body,
    (line) => `${path}, row ${line}`,
    remarks,
  );
  // Only numbers typed as text can have a decimal comma, so true numbers are respelled to match them.
  const typed = head
    .slice(body.start, body.start + 100)
    .map(({ cells }) => cells.filter((cell) => typeof cell === "string"));
  const decimal = format.decimal ?? findDecimalMark(typed, path);
  const spell = (cell: Cell = ""): string =>
    typeof cell === "number" ? String(cell).replace(".", decimal) : cell;
  async function* batches(): AsyncGenerator<Row[]> {
    let rows: Row[] = [];
    for (const batch of sheet.rows()) {
      for (const { cells, line } of batch) {
        const row =
          line >= head[body.start].line &&
          check(
            channels.map(({ index }) => spell(cells[index])),
            line,
          );
        if (!row || (rows.push(row) < LIMITS.preambleLines && rows.length * channels.length < HEAD_CELLS))
          continue;
        yield rows;
        rows = [];
      }
    }
    yield rows;
  }
  const form = `workbook, sheet ${quote(sheet.name)}`;
  return { path, form, rowName: "row", channels, decimal, headerWarning, ...(await peek(batches())) };
}

function readHead(sheet: Sheet, skipLines: number): SheetRow[] {
  const head: SheetRow[] = [];
  let width = 0;
  const padded = (): SheetRow[] =>
    head.map(({ cells, line }) => ({
      cells: Array.from({ length: width }, (_, at) => cells[at] ?? ""),
      line,
    }));
  for (const batch of sheet.rows()) {
    for (const row of batch) {
      if (row.line <= skipLines) continue;
      if (head.length >= LIMITS.preambleLines || head.length * width > HEAD_CELLS) return padded();
      // One empty row stands for any number of them.
      if (row.line > (head.at(-1)?.line ?? Infinity) + 1) head.push({ cells: [], line: row.line - 1 });
      head.push(row);
      width = Math.max(width, row.cells.length);
    }
  }
  return padded();
}

function chooseTable(sheets: readonly Sheet[], path: string, format: FormatOptions): Table {
  const { sheet: wanted, skipLines = 0 } = format;
  const names = (list: readonly Sheet[]): string => listQuoted(list.map(({ name }) => name));
  const named = sheets.filter(
    ({ name }) => name.trim().toLowerCase() === String(wanted).trim().toLowerCase(),
  );
  const asked =
    wanted === undefined
      ? sheets
      : named.length > 0
        ? named
        : sheets.filter((_, at) => at + 1 === Number(wanted));
  if (asked.length === 0) {
    throw new InputError(
      `${path} has no sheet ${quote(wanted ?? 1)}. Set format.sheet to one of ${names(sheets)}.`,
    );
  }
  const tables = asked.flatMap((sheet) => {
    const head = readHead(sheet, skipLines);
    const body = findBody(head.map(({ cells }) => cells.map(String)));
    return body ? [{ sheet, head: head.slice(0, body.start + 100), body }] : [];
  });
  // A sheet of notes with a few numbers does not count as a recording.
  const long = tables.filter(({ body }) => body.sample.length >= 5 && body.width > 1);
  const candidates = long.length > 0 ? long : tables;
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    candidates.length === 0
      ? `${path} has no rows of numbers in ${names(asked)}. Check the export.`
      : `${path} has tables in the sheets ${names(candidates.map(({ sheet }) => sheet))}. Set format.sheet to the one with the recording.`,
  );
}
