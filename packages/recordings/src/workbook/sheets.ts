import { formatEpoch, SPREADSHEET_1970 } from "../time/date-time.js";
import type { Cell } from "../text/number.js";
import { openParts, type Parts } from "./parts.js";

/** A cell beyond so many empty columns is a stray, and no part of the table. */
const MOST_EMPTY_COLUMNS = 100;
const DAYS_TO_1904 = 1462;
/** The built-in formats that show a date or a time. */
const DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** A row that has cells. A date is text, and an empty cell is "". */
export interface SheetRow {
  readonly cells: Cell[];
  readonly line: number;
}

/** A sheet, whose rows can be read more than once. */
export interface Sheet {
  readonly name: string;
  rows(): Generator<SheetRow[]>;
}

/** What the cells of all sheets refer to. */
interface Book {
  readonly texts: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly firstDay: number;
}

/**
 * The sheets of an .xlsx workbook. The libraries for this fill a sheet's whole rectangle, which one far cell makes
 * larger than any memory, so the XML is walked here.
 */
export async function readSheets(path: string): Promise<Sheet[]> {
  const parts = await openParts(path);
  const targets = new Map<string | undefined, string>();
  parts.read("xl/_rels/workbook.xml.rels", {
    open(_, attribute) {
      const target = attribute("Target") ?? "";
      const part = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      targets.set(attribute("Id"), part).set(attribute("Type")?.split("/").at(-1), part);
    },
  });
  const sheets = new Map<string, string>();
  let firstDay = 0;
  parts.read("xl/workbook.xml", {
    open(name, attribute) {
      if (name === "sheet") sheets.set(targets.get(attribute("id")) ?? "", attribute("name") ?? "");
      if (name === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? "")) firstDay = DAYS_TO_1904;
    },
  });
  const book = {
    texts: readTexts(parts, targets.get("sharedStrings") ?? "xl/sharedStrings.xml"),
    dateStyles: readDateStyles(parts, targets.get("styles") ?? "xl/styles.xml"),
    firstDay,
  };
  return [...sheets].map(([part, name]) => ({ name, rows: () => readRows(parts, part, book) }));
}

/** Gathers the text of a cell or a shared string, without its formula and its phonetic reading. */
function createGatherer(): {
  open(name: string): void;
  close(name: string): void;
  text(text: string): void;
  take(): string;
} {
  let [gathered, inside, phonetic] = ["", false, false];
  return {
    open(name) {
      phonetic ||= name === "rPh";
      inside = !phonetic && (name === "t" || name === "v");
    },
    close(name) {
      phonetic &&= name !== "rPh";
      inside = false;
    },
    text: (text) => void (inside && (gathered += text)),
    take: () => [gathered, (gathered = "")][0],
  };
}

function readTexts(parts: Parts, part: string): string[] {
  const texts: string[] = [];
  const gatherer = createGatherer();
  parts.read(part, {
    ...gatherer,
    close(name) {
      gatherer.close(name);
      if (name === "si") texts.push(gatherer.take());
    },
  });
  return texts;
}

function readDateStyles(parts: Parts, part: string): boolean[] {
  const codes = new Map<string | undefined, string>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  parts.read(part, {
    open(name, attribute) {
      inCellStyles ||= name === "cellXfs";
      const id = attribute("numFmtId");
      if (name === "numFmt") codes.set(id, attribute("formatCode")?.slice(0, 255) ?? "");
      if (name !== "xf" || !inCellStyles) return;
      const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
      styles.push(
        code === undefined
          ? DATE_FORMAT.test(id ?? "")
          : /[ydhms]/i.test(code) && !/#|^0|general/i.test(code),
      );
    },
    close: (name) => void (inCellStyles &&= name !== "cellXfs"),
  });
  return styles;
}

/** A row or a cell that does not give its place comes just after the one before. */
function* readRows(parts: Parts, part: string, book: Book): Generator<SheetRow[]> {
  const gatherer = createGatherer();
  let rows: SheetRow[] = [];
  let cells: Cell[] = [];
  let [line, column, widest, type, style] = [0, 0, 0, "", 0];
  const blocks = parts.walk(part, {
    text: gatherer.text,
    open(name, attribute) {
      gatherer.open(name);
      if (name === "row") [line, column, cells] = [Number(attribute("r")) || line + 1, 0, []];
      if (name !== "c") return;
      column = columnOf(attribute("r") ?? "") || column + 1;
      [type, style] = [attribute("t") ?? "n", Number(attribute("s") ?? 0)];
    },
    close(name) {
      gatherer.close(name);
      if (name === "row" && cells.length > 0) rows.push({ cells, line });
      if (name !== "c") return;
      const cell = toCell(gatherer.take(), type, style, book);
      if (cell === "" || column > (widest || MOST_EMPTY_COLUMNS) + MOST_EMPTY_COLUMNS) return;
      while (cells.length < column) cells.push("");
      cells[column - 1] = cell;
      widest = Math.max(widest, column);
    },
  });
  while (!blocks.next().done) {
    yield rows;
    rows = [];
  }
}

/** 28 for `AB7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) > 64; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column;
}

function toCell(text: string, type: string, style: number, { texts, dateStyles, firstDay }: Book): Cell {
  if (type === "s") return texts[Number(text || NaN)]?.trim() ?? "";
  if (type === "b") return text === "1" ? "true" : "false";
  const value = type === "n" && text !== "" ? Number(text) : NaN;
  if (!Number.isFinite(value)) return text.trim();
  if (!dateStyles[style]) return value;
  const milliseconds = Math.round((value + firstDay - SPREADSHEET_1970) * 86_400_000);
  const stamp = formatEpoch(Math.floor(milliseconds / 1000), (((milliseconds % 1000) + 1000) % 1000) / 1000);
  // A time of day alone is a date in the spreadsheet's first days.
  return (value < DAYS_TO_1904 ? stamp?.split(" ")[1] : stamp) ?? "#VALUE!";
}
