import { InputError } from "@drefc/files";
import { checkColumnCount } from "../columns/channel.js";
import { LIMITS } from "../limits.js";
import type { FormatOptions } from "../options.js";
import { quote, type Remarks } from "../remarks.js";
import type { Source } from "../source.js";
import { readWhole } from "../text/bytes.js";
import { findDecimalMark } from "../text/decimal-mark.js";
import { type Body, findBody } from "./find-body.js";
import { findHeader } from "./header.js";
import { createTable } from "./row-check.js";

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

/** Opens the sheet of an .xlsx workbook that holds the recording. */
export async function openWorkbook(path: string, format: FormatOptions, remarks: Remarks): Promise<Source> {
  const skipped = format.skipLines ?? 0;
  const { sheet, data, body } = chooseSheet(await readSheets(path), path, format);
  const place = (line: number): string => `${path}, row ${line}`;
  checkColumnCount(body.width, place(skipped + body.start + 1));
  const above = data
    .slice(skipped, skipped + body.start)
    .map((cells, at) => ({ cells: cells.map(toText), line: skipped + at + 1, commented: false }));
  const { channels, check, headerDoubt } = createTable(
    findHeader(above, body, new Set()),
    body,
    place,
    remarks,
  );
  const start = skipped + body.start;
  // Only numbers typed as text can have a decimal comma, so true numbers are respelled to match them.
  const typed = data
    .slice(start, start + 100)
    .map((cells) => cells.filter((cell) => typeof cell === "string"));
  const decimal = format.decimal ?? findDecimalMark(typed, path);
  const spell = (cell: unknown): string =>
    typeof cell === "number" ? String(cell).replace(".", decimal) : toText(cell);
  const rows = data.slice(start).flatMap((cells, at) => {
    const row = check(cells.slice(0, channels.length).map(spell), start + at + 1);
    return row ? [row] : [];
  });
  return {
    path,
    form: `workbook, sheet ${quote(sheet)}`,
    rowName: "row",
    channels,
    decimal,
    headerDoubt,
    head: rows.slice(0, LIMITS.preambleLines),
    batches: [rows],
    close: async () => {},
  };
}

function toText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  if (Number.isNaN(cell.getTime())) return "#VALUE!";
  // The library rounds a date down to the millisecond, which turns half of all round times into 0.099 s.
  const rounded = new Date(cell.getTime() + (cell.getUTCMilliseconds() % 10 === 9 ? 1 : 0));
  const [date, time] = rounded.toISOString().slice(0, -1).split("T");
  // A time of day alone is a date on the spreadsheet's day zero.
  return cell.getUTCFullYear() < 1905 ? time : `${date} ${time}`;
}

async function readSheets(path: string): Promise<readonly Sheet[]> {
  const bytes = await readWhole(path, LIMITS.workbookBytes);
  if (unpackedBytes(bytes) > LIMITS.workbookBytes) {
    throw new InputError(
      `${path} unpacks to more than the limit of ${LIMITS.workbookBytes / 2 ** 20} MiB. Save the sheet as CSV, which is streamed.`,
    );
  }
  const { default: readWorkbook } = await import("read-excel-file/node");
  try {
    return await readWorkbook(bytes);
  } catch (error) {
    throw new InputError(
      `${path} is not a readable .xlsx workbook. Save it again, without a password, or as CSV.`,
      { cause: error },
    );
  }
}

/** The sum of the sizes in a zip archive's directory. */
function unpackedBytes(zip: Buffer): number {
  const end = zip.lastIndexOf("PK\x05\x06", undefined, "latin1");
  if (end < 0 || end + 20 > zip.length) return 0;
  let total = 0;
  for (let at = zip.readUInt32LE(end + 16); at + 46 <= end;) {
    total += zip.readUInt32LE(at + 24);
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return total;
}

function chooseSheet(sheets: readonly Sheet[], path: string, format: FormatOptions): Sheet & { body: Body } {
  const { sheet: wanted, skipLines = 0 } = format;
  const names = (list: readonly Sheet[]): string => list.map(({ sheet }) => quote(sheet)).join(", ");
  const named = sheets.filter(
    ({ sheet }) => sheet.trim().toLowerCase() === String(wanted).trim().toLowerCase(),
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
    const body = findBody(
      sheet.data.slice(skipLines, skipLines + LIMITS.preambleLines).map((cells) => cells.map(toText)),
    );
    return body ? [{ ...sheet, body }] : [];
  });
  // A few numbers on a sheet of notes are no rival to a recording.
  const long = tables.filter(({ body }) => body.sample.length >= 5 && body.width > 1);
  const candidates = long.length > 0 ? long : tables;
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    candidates.length === 0
      ? `${path} has no rows of numbers in ${names(asked)}. Check the export.`
      : `${path} has tables in the sheets ${names(candidates)}. Set format.sheet to the one with the recording.`,
  );
}
