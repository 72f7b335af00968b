import { InputError } from "@drefc/files";

/** A row of numbers, and the line that it begins on. */
export interface TableRow {
  readonly line: number;
  readonly values: readonly number[];
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(inf|nan)$/i;

/**
 * The numeric literals that a MATLAB file assigns to the named fields of a struct; a scalar is a table of
 * one number. The file is never run, so one that computes any of these fields is refused.
 */
export function parseMatlabTables(
  text: string,
  fields: readonly string[],
  path: string,
): Map<string, TableRow[]> {
  const lines = withoutComments(text.split(/\r\n?|\n/));
  const assignment = new RegExp(String.raw`(?:^|;)\s*(?:\w+\.)?(${fields.join("|")})\s*(=|\()`, "g");
  const tables = new Map<string, TableRow[]>();
  for (const [index, line] of lines.entries()) {
    if (tables.size > 0 && /^\s*mpc\s*=/.test(line)) throw computedFault(path, index, "mpc");
    for (const match of line.matchAll(assignment)) {
      const [whole, field, operator] = match;
      if (operator === "(" || tables.has(field)) throw computedFault(path, index, field);
      const rest = line.slice(match.index + whole.length).trim();
      tables.set(
        field,
        rest.startsWith("[")
          ? parseMatrix([rest.slice(1), ...lines.slice(index + 1)], index, field, path)
          : [{ line: index + 1, values: [parseNumber(rest.split(";")[0].trim(), index, path)] }],
      );
    }
  }
  return tables;
}

function withoutComments(lines: readonly string[]): string[] {
  let depth = 0;
  return lines.map((line) => {
    if (line.trim() === "%{") depth++;
    if (line.trim() === "%}" && depth > 0) depth--;
    return depth > 0 ? "" : line.split(/[%#]/, 1)[0];
  });
}

/** `lines` begin just after the opening bracket, which is on the line at `firstIndex`. */
function parseMatrix(lines: readonly string[], firstIndex: number, field: string, path: string): TableRow[] {
  const rows: TableRow[] = [];
  let open: { line: number; values: number[] } | undefined;
  for (const [offset, line] of lines.entries()) {
    const index = firstIndex + offset;
    const [code, ...continuation] = line.split("...");
    const [body, afterBracket] = code.split("]") as [string, string | undefined];
    for (const token of body.match(/;|[^\s,;]+/g) ?? []) {
      if (token === ";") open = undefined;
      else {
        if (!open) rows.push((open = { line: index + 1, values: [] }));
        open.values.push(parseNumber(token, index, path));
      }
    }
    if (afterBracket !== undefined) {
      if (!/^\s*(;|$)/.test(afterBracket)) throw computedFault(path, index, field);
      return checkWidths(rows, field, path);
    }
    if (continuation.length === 0) open = undefined;
  }
  throw new InputError(
    `${path}, line ${firstIndex + 1}: ${field} has no closing bracket. The file may be cut short.`,
  );
}

function checkWidths(rows: TableRow[], field: string, path: string): TableRow[] {
  const odd = rows.find(({ values }) => values.length !== rows[0].values.length);
  if (!odd) return rows;
  throw new InputError(
    `${path}, line ${odd.line}: this row of ${field} has ${odd.values.length} numbers, but the one on line ${rows[0].line} has ${rows[0].values.length}. Make them alike, with points for decimals.`,
  );
}

function parseNumber(token: string, index: number, path: string): number {
  if (NUMBER.test(token)) return Number(token.replace(/d/i, "e"));
  const special = NOT_FINITE.exec(token);
  if (special) return special[2].toLowerCase() === "nan" ? NaN : Number(`${special[1]}Infinity`);
  throw new InputError(
    `${path}, line ${index + 1}: "${token.slice(0, 40)}" is not a number. Write plain numbers, as MATPOWER's savecase does.`,
  );
}

function computedFault(path: string, index: number, field: string): InputError {
  return new InputError(
    `${path}, line ${index + 1}: code changes ${field}, and code is not run. Load the case in MATPOWER and write it again with savecase.`,
  );
}
