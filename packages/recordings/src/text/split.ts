import { parse } from "csv-parse/sync";
import type { FormatOptions } from "../options.js";
import type { Line } from "./lines.js";

export type Delimiter = NonNullable<FormatOptions["delimiter"]>;

/** A quoted cell may span this many lines. Past them its quote is taken for a stray one. */
const MOST_LINES_IN_A_CELL = 8;

/**
 * Splits lines into cells. csv-parse reads the lines that have quotes. For the others a plain split gives the
 * same cells at several times the speed, which a gigabyte needs.
 */
export function splitLines(texts: readonly string[], delimiter: Delimiter): string[][] {
  if (delimiter === "space") return texts.map(splitAtSpaces);
  const separator = delimiter === "tab" ? "\t" : delimiter;
  const quoted = texts.filter((text) => text.includes('"'));
  const together = parseQuoted(quoted, separator);
  let next = 0;
  return texts.map((text) => {
    if (!text.includes('"')) return splitPlain(text, separator);
    return together?.[next++] ?? parseQuoted([text], separator)?.[0] ?? splitPlain(text, separator);
  });
}

/** `String.split` leaves optimised code on every call, and takes nearly twice as long. */
function splitPlain(text: string, separator: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
    cells.push(text.slice(from, at));
    from = at + 1;
  }
  cells.push(text.slice(from));
  return cells;
}

function parseQuoted(texts: readonly string[], separator: string): string[][] | undefined {
  if (texts.length === 0) return [];
  try {
    const records = parse(texts.join("\r"), {
      delimiter: separator,
      record_delimiter: "\r",
      relax_column_count: true,
      relax_quotes: true,
      trim: separator !== "\t",
    });
    return records.length === texts.length ? records : undefined;
  } catch {
    return undefined;
  }
}

function splitAtSpaces(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(/\s+/);
  return Array.from(text.matchAll(/"([^"]*)"(?!\S)|\S+/g), ([word, inQuotes]) => inQuotes ?? word);
}

/** Joins the lines of each quoted cell that has line breaks in it. */
export async function* joinQuotedLines(batches: AsyncIterable<Line[]>): AsyncGenerator<Line[]> {
  let open: Line[] = [];
  for await (const batch of batches) {
    const joined: Line[] = [];
    for (const line of batch) {
      const unpaired = line.text.includes('"') && line.text.split('"').length % 2 === 0;
      if (open.length === 0) {
        (unpaired && /(^|[,;\t|]) *"[^"]*$/.test(line.text.replaceAll('""', "")) ? open : joined).push(line);
        continue;
      }
      open.push(line);
      const closes = unpaired && /^[^"]*" *($|[,;\t|])/.test(line.text.replaceAll('""', ""));
      if (closes) joined.push({ text: open.map(({ text }) => text).join("\n"), line: open[0].line });
      else if (open.length >= MOST_LINES_IN_A_CELL) joined.push(...open);
      else continue;
      open = [];
    }
    yield joined;
  }
  yield open;
}
