import { InputError } from "@drefc/files";
import { checkColumnCount } from "../columns/channel.js";
import { LIMITS } from "../limits.js";
import type { FormatOptions } from "../options.js";
import { quote, type Remarks } from "../remarks.js";
import { peek, type Row, type Source } from "../source.js";
import { SAMPLE_ROWS } from "../table/find-body.js";
import { createTable } from "../table/row-check.js";
import { readBytes } from "./bytes.js";
import { findDecimalMark } from "./decimal-mark.js";
import { COMMENT, type Dialect, findDialect } from "./dialect.js";
import { type Line, readLines } from "./lines.js";
import { type Delimiter, joinQuotedLines, splitLines } from "./split.js";

const FIRST_LOOK_LINES = 40;
const HEAD_CHARACTERS = 2 ** 22;
const DELIMITER_NAMES = { ",": "commas", ";": "semicolons", "|": "bars", tab: "tabs", space: "spaces" };

/** Opens a table in text, whatever its encoding, delimiter, decimal mark and header. */
export async function openText(path: string, format: FormatOptions, remarks: Remarks): Promise<Source> {
  const stream = joinQuotedLines(readLines(readBytes(path), path, format.encoding, remarks));
  try {
    const lines = await readHead(stream, format.skipLines ?? 0);
    const { delimiter, body, header } = chooseDialect(lines, path, format);
    checkColumnCount(body.width, `${path}, line ${lines[body.start].line}`);
    const { channels, check, headerWarning } = createTable(
      header,
      body,
      (line) => `${path}, line ${line}`,
      remarks,
    );
    const toRows = (batch: readonly Line[]): Row[] => {
      const data = batch.filter(({ text }) => !COMMENT.test(text));
      const texts = data.map(({ text }) => text);
      return splitLines(texts, delimiter)
        .map((cells, at) => check(cells, data[at].line))
        .filter((row) => row !== undefined);
    };
    const head = toRows(lines.slice(body.start));
    const decimal =
      format.decimal ??
      findDecimalMark(
        head.map(({ cells }) => cells as string[]),
        path,
      );
    async function* batches(): AsyncGenerator<Row[]> {
      try {
        yield head;
        for await (const batch of stream) yield toRows(batch);
      } finally {
        await stream.return(undefined);
      }
    }
    const form = [
      `text with ${DELIMITER_NAMES[delimiter]}`,
      ...(decimal === "," ? ["decimal commas"] : []),
      ["no header", "a header"][header.rows.length] ?? `${header.rows.length} header rows`,
    ].join(", ");
    return { path, form, rowName: "line", channels, decimal, headerWarning, ...(await peek(batches())) };
  } catch (error) {
    await stream.return(undefined);
    throw error;
  }
}

async function readHead(stream: AsyncGenerator<Line[]>, skipLines: number): Promise<Line[]> {
  const lines: Line[] = [];
  let characters = 0;
  while (lines.length < LIMITS.preambleLines + SAMPLE_ROWS) {
    if (characters > (lines.length < SAMPLE_ROWS ? 8 : 1) * HEAD_CHARACTERS) break;
    const next = await stream.next();
    if (next.done) break;
    for (const line of next.value) {
      if (line.line <= skipLines) continue;
      lines.push(line);
      characters += line.text.length;
    }
  }
  return lines;
}

function chooseDialect(lines: Line[], path: string, format: FormatOptions): Dialect {
  const first = lines.find(({ text }) => text.trim() !== "");
  if (!first) throw new InputError(`${path} is empty. Export the recording again.`);
  if (/^\s*(\{\s*("|$)|\[\s*([{[]|$)|<[?!a-z])/i.test(first.text)) {
    throw new InputError(`${path} holds JSON, XML or HTML, and not a table. Export the recording as CSV.`);
  }
  for (const { text, line } of lines.slice(0, SAMPLE_ROWS)) {
    if (text.length < 2 * LIMITS.columns) continue;
    const counts = [/;/g, /\t/g, /\d,/g, /\d +/g].map((pattern) => text.match(pattern)?.length ?? 0);
    checkColumnCount(1 + (counts.find((count) => count > 0) ?? 0), `${path}, line ${line}`);
  }
  const declared = /^"?sep=([,;|\t])/i.exec(first.text)?.[1];
  if (declared) lines.splice(lines.indexOf(first), 1);
  const delimiter = format.delimiter ?? (declared === "\t" ? "tab" : (declared as Delimiter | undefined));
  // Most files show their table at once. Only a long preamble needs the longer look.
  const quick = findDialect(lines.slice(0, FIRST_LOOK_LINES), { ...format, delimiter });
  const settled =
    quick && quick.body.sample.length === SAMPLE_ROWS && quick.body.width > 1 && quick.header.rows.length > 0;
  const longer = lines.slice(0, LIMITS.preambleLines + SAMPLE_ROWS);
  const dialect =
    settled || lines.length <= FIRST_LOOK_LINES ? quick : findDialect(longer, { ...format, delimiter });
  if (dialect) return dialect;
  const where = lines.length > LIMITS.preambleLines ? ` in its first ${LIMITS.preambleLines} lines` : "";
  throw new InputError(
    `${path} has no rows of numbers${where}. Line ${first.line} is ${quote(first.text)}. Check the export, or set format.delimiter or format.skipLines.`,
  );
}
