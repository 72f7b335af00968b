import { InputError } from "@drefc/files";
import { splitStatements, type Statement } from "./matlab-statements.js";

/** A row of numbers, and the line that it begins on. */
export interface TableRow {
  readonly line: number;
  readonly values: readonly number[];
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(inf|nan)$/i;
const ASSIGNMENT = /^([^=]*?)([-+*/^]?=)([^]*)$/;
const OPENS_BLOCK = /^(if|for|parfor|while|switch|try)\b/;
const CLOSES_BLOCK = /^end(if|for|while|switch|_try_catch|function)?$/;
/** Commands that change no variable. Any other may be a script, which can change all. */
const HARMLESS =
  /^(define_constants|disp|display|fprintf|printf|warning|error|assert|clc|close|format|tic|toc|global|case|otherwise|else|elseif|catch|return|break|continue)\b/;
const RUNS_TEXT = /\b(eval|evalc|evalin|assignin)\s*\(/;

/**
 * The numeric literals that a MATLAB file assigns to the named fields of the struct that it returns; a scalar is a
 * table of one number. The file is never run, so each statement must be such a literal or leave the fields alone.
 */
export function parseMatlabTables(
  text: string,
  fields: readonly string[],
  path: string,
): Map<string, TableRow[]> {
  const tables = new Map<string, TableRow[]>();
  let struct: string | undefined;
  let inStruct = false;
  let depth = 0;
  let mayHaveReturned = false;
  for (const statement of splitStatements(text)) {
    const { code } = statement;
    const refuse = (what: string): InputError => computedFault(path, statement.line, what);
    if (/^function\b/.test(code)) {
      if (tables.size > 0) break;
      struct ??= /^function\s+\[?\s*(\w+)\s*\]?\s*=/.exec(code)?.[1];
      continue;
    }
    if (code === "return" && depth === 0) break;
    if (RUNS_TEXT.test(code)) throw refuse(`may change ${struct ?? "the case"}`);
    if (OPENS_BLOCK.test(code)) depth++;
    else if (CLOSES_BLOCK.test(code)) depth = Math.max(0, depth - 1);
    mayHaveReturned ||= /\breturn$/.test(code);
    // A condition may run on into an assignment, and a name in an index is only read.
    const bare = withoutIndices(code.replace(/[<>~!=]=/g, "??").replace(/^(par)?for\W*\w+\s*=/, "for "));
    const [, left, operator, right] = ASSIGNMENT.exec(bare) ?? [];
    if (left === undefined) {
      const isKnown = [OPENS_BLOCK, CLOSES_BLOCK, HARMLESS].some((pattern) => pattern.test(code));
      if (isKnown || tables.size === 0) continue;
      throw refuse(`may change ${struct ?? "the case"}`);
    }
    const named = left.match(/\w+(\(\))?(\.\w*(\(\))?)*/g) ?? [];
    for (const target of left.includes("[") ? named : named.slice(-1)) {
      const [root, member] = target.split(".").map((part) => part.replace("()", ""));
      if (fields.includes(member)) inStruct ||= root === (struct ??= root);
      // Version 1 of the format has a variable for each table.
      const field = root === struct ? member : member === undefined && !inStruct ? root : undefined;
      if (root === struct && !member && tables.size > 0) throw refuse(`changes ${root}`);
      if (!field || !fields.includes(field)) continue;
      const isPlain = /^[\w.]+$/.test(left.replace(/\.\.\.|\s/g, "")) && operator === "=";
      if (!isPlain || depth > 0 || mayHaveReturned || tables.has(field)) throw refuse(`changes ${field}`);
      tables.set(field, parseValue(code.slice(-right.length || code.length), statement, field, path));
    }
  }
  return tables;
}

/** Empties the round and curly brackets that stand before a statement's first `=`. */
function withoutIndices(code: string): string {
  let [kept, depth] = ["", 0];
  for (let at = 0; at < code.length; at++) {
    if ("({".includes(code[at]) && depth++ === 0) kept += "(";
    else if (")}".includes(code[at]) && --depth === 0) kept += ")";
    else if (depth === 0 && code[at] === "=") return kept + code.slice(at);
    else if (depth === 0) kept += code[at];
  }
  return kept;
}

/** The rows of the number or the matrix with which a statement ends. */
function parseValue(value: string, statement: Statement, field: string, path: string): TableRow[] {
  const isMatrix = /^[\s.]*\[/.test(value);
  if (isMatrix && !value.includes("]")) {
    throw new InputError(
      `${path}, line ${statement.line}: ${field} has no closing bracket. The file may be cut short.`,
    );
  }
  const rows: TableRow[] = [];
  let open: { line: number; values: number[] } | undefined;
  let line = statement.line + statement.code.slice(0, -value.length).split("\n").length - 1;
  let closed = false;
  for (const [token] of value.matchAll(/\.\.\.\n|[;\n[\]]|(?:(?!\.\.\.)[^\s,;[\]]){1,99}/g)) {
    if (closed || (!isMatrix && rows.length > 0)) throw computedFault(path, line, `changes ${field}`);
    if (token === ";" || token === "\n") open = undefined;
    else if (token === "]") closed = true;
    else if (token !== "...\n" && !(token === "[" && rows.length === 0)) {
      if (!open) rows.push((open = { line, values: [] }));
      open.values.push(parseNumber(token, line, path));
    }
    if (token.endsWith("\n")) line++;
  }
  return checkWidths(rows, field, path);
}

function checkWidths(rows: TableRow[], field: string, path: string): TableRow[] {
  const odd = rows.find(({ values }) => values.length !== rows[0].values.length);
  if (!odd) return rows;
  throw new InputError(
    `${path}, line ${odd.line}: this row of ${field} has ${odd.values.length} numbers, but the one on line ${rows[0].line} has ${rows[0].values.length}. Make them alike, with points for decimals.`,
  );
}

function parseNumber(token: string, line: number, path: string): number {
  if (NUMBER.test(token)) return Number(token.replace(/d/i, "e"));
  const special = NOT_FINITE.exec(token);
  if (special) return special[2].toLowerCase() === "nan" ? NaN : Number(`${special[1]}Infinity`);
  throw new InputError(
    `${path}, line ${line}: "${token.slice(0, 40)}" is not a number. Write plain numbers, as MATPOWER's savecase does.`,
  );
}

function computedFault(path: string, line: number, what: string): InputError {
  return new InputError(
    `${path}, line ${line}: code ${what}, and code is not run. Load the case in MATPOWER and write it again with savecase.`,
  );
}
