import type { FormatOptions } from "../options.js";
import { type Body, filledWidth, findBody, isText, isValue } from "../table/find-body.js";
import { type Candidate, findHeader, type Header } from "../table/header.js";
import type { Line } from "./lines.js";
import { cutHeader, otherSplits } from "./spaced-header.js";
import { type Delimiter, splitLines } from "./split.js";

/** How the lines of a text file make a table. */
export interface Dialect {
  readonly delimiter: Delimiter;
  readonly body: Body;
  readonly header: Header;
}

/** Starts a comment. The errors of a spreadsheet, such as #N/A, do not. */
export const COMMENT = /^\s*(#+(?![A-Z/0]{3,5}[!?]|N\/A)|\/\/|%|!)/;

const DELIMITERS: readonly Delimiter[] = ["tab", ";", "|", ",", "space"];

/** Tries each delimiter on a file's first lines, and keeps the one that makes the best table of them. */
export function findDialect(
  lines: readonly Line[],
  { delimiter: given, decimal }: FormatOptions,
): Dialect | undefined {
  // With decimal commas, a comma can separate only quoted cells.
  const present = (delimiter: Delimiter): boolean =>
    delimiter === "tab" ||
    delimiter === "space" ||
    lines.some(({ text }) => text.includes(delimiter) && (delimiter !== decimal || text.includes('"')));
  let best: Dialect | undefined;
  for (const delimiter of given ? [given] : DELIMITERS.filter(present)) {
    const dialect = tryDelimiter(lines, delimiter);
    if (dialect && (!best || score(dialect) > score(best))) best = dialect;
  }
  return best;
}

function tryDelimiter(lines: readonly Line[], delimiter: Delimiter): Dialect | undefined {
  const rows = splitLines(
    lines.map(({ text }) => (COMMENT.test(text) ? "" : text)),
    delimiter,
  );
  const body = findBody(rows);
  if (!body) return undefined;
  const above = lines.slice(0, body.start);
  const candidates = above.map((line) => toCandidate(line, delimiter, body.width));
  let header = findHeader(candidates, body, new Set(rows.slice(body.start).map(filledWidth)));
  if (delimiter === "space") {
    const texts = above.map(({ text }) => text.replace(COMMENT, (mark) => " ".repeat(mark.length)));
    const data = lines.filter((_, at) => body.sample.includes(rows[at])).map(({ text }) => text);
    const cut = cutHeader(texts, data);
    const nearest = candidates.findLast(({ cells }) => cells.some(isText));
    const whole = header.rows.length === 1 && header.rows[0] === nearest?.cells;
    // One line with a name for each column needs no cutting, unless the line above it carries on those names.
    if (cut && (!whole || cut.rows.length > 1) && cut.rows.length >= header.rows.length) header = cut;
  }
  return { delimiter, body, header };
}

function toCandidate({ text, line }: Line, delimiter: Delimiter, width: number): Candidate {
  const bare = text.replace(COMMENT, "").replace(/^ +/, "");
  const commented = COMMENT.test(text);
  const [cells, marked] = splitLines([bare, text], delimiter);
  const others = delimiter === "space" || commented ? otherSplits(bare) : [];
  const fitting = [cells, ...others, marked].find((split) => filledWidth(split) === width);
  return { cells: fitting ?? cells, line, commented };
}

/** A table scores higher if its cells are values, if it has several columns, and if each has a name. */
function score({ body, header, delimiter }: Dialect): number {
  const cells = body.sample.flat();
  const values = cells.filter(isValue).length;
  const named = body.sample[0].every(
    (cell, at) => at === 0 || !isValue(cell) || header.rows.some((names) => names[at]?.trim()),
  );
  const naming = header.rows.length > 0 && named ? 0.6 : body.start === 0 ? 0.3 : 0;
  // Rows such as -0,012 are one number each, and not a column of zeros beside a column of integers.
  const texts = delimiter === "," ? body.sample.map((row) => row.join()) : [""];
  const halves =
    texts.every((text) => /^-?\d+,\d+$/.test(text)) &&
    (texts.every((text) => /^0,/.test(text)) || texts.some((text) => /^-0,|,0\d/.test(text)));
  const several = body.width > 1 && !(halves && header.rows.length === 0) ? 0.5 : 0;
  return values / (values + cells.filter(isText).length) + naming + several;
}
