/** A cell as a file holds it. Binary forms give numbers. */
export type Cell = string | number;
export type DecimalMark = "." | ",";

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const MISSING =
  /^(|-+|\?|\*+|[+-]?(nan|nat|inf|infinity|∞)|-?nan\(\w*\)|-?1[.,]#\w+|n[/.]?a\.?|null|none|nil|missing|bad|no data|#[\w/]+[!?]?|#+|<na>)$/i;
/** NaN as .NET spells it in other languages, and the marks of historians and grid operators for a lost reading. */
const LOST =
  /^(non un numero reale|non numérique|n\. def\.|neun|не число|非数字|nan \(.{1,20}\)|inva(lid)?|bad input|i\/o timeout|comm fail)$/i;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([,' ’]\d{3})+(\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.' ’]\d{3})+(,\d*)?$/,
};

/**
 * The number in a cell: NaN if the cell is blank or marks a missing value, and undefined if it is other text.
 * `Number` alone would read a blank as 0 and `0x10` as 16.
 */
export function parseNumber(cell: Cell, decimal: DecimalMark): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : NaN;
  // Up to 15 digits and their power of ten are exact, so one division rounds correctly. Most cells are such,
  // and this is several times as fast as `Number`.
  const mark = decimal === "." ? 46 : 44;
  const negative = cell.charCodeAt(0) === 45;
  let whole = 0;
  let digits = 0;
  let digitsBeforeMark = -1;
  for (let at = negative ? 1 : 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= 48 && code <= 57 && digits < 15) {
      whole = whole * 10 + (code - 48);
      digits++;
    } else if (code === mark && digitsBeforeMark < 0) digitsBeforeMark = digits;
    else return parseOtherSpelling(cell, decimal);
  }
  if (digits === 0) return parseOtherSpelling(cell, decimal);
  const value = digitsBeforeMark < 0 ? whole : whole / POWERS_OF_TEN[digits - digitsBeforeMark];
  return negative ? -value : value;
}

function parseOtherSpelling(cell: string, decimal: DecimalMark): number | undefined {
  const plain = toPlainNumber(cell, decimal);
  if (plain === undefined) return MISSING.test(cell.trim()) || LOST.test(cell.trim()) ? NaN : undefined;
  const value = Number(plain);
  return Number.isFinite(value) ? value : NaN;
}

/** A number as JavaScript spells it, with all its digits, or undefined if the text is no number. */
export function toPlainNumber(cell: string, decimal: DecimalMark): string | undefined {
  let text = cell.trim();
  if (decimal === "." && PLAIN.test(text)) return text;
  if (text.length > 80) return undefined;
  text = text.normalize("NFKC").replace(/[−–]/g, "-");
  if (GROUPED[decimal].test(text)) text = text.replace(decimal === "." ? /[,' ’]/g : /[.' ’]/g, "");
  if (decimal === ",") {
    if (text.includes(".")) return undefined;
    text = text.replace(",", ".");
  }
  // Fortran writes 1.0D-03, and drops the letter before an exponent of three digits.
  text = text.replace(/(?<=\.\d*)d(?=[+-]?\d+$)/i, "e").replace(/(?<=\.\d+)(?=[+-]\d{3}$)/, "e");
  return PLAIN.test(text) ? text : undefined;
}
