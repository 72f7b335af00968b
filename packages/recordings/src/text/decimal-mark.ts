import { InputError } from "@drefc/files";
import { quote } from "../remarks.js";
import { type DecimalMark, toPlainNumber } from "./number.js";

/**
 * The decimal mark of a table, from the first of its rows in which a number can be read in only one way.
 * Where every number is like 1,234 the mark that they show is taken: no recording groups all its digits.
 */
export function findDecimalMark(rows: Iterable<readonly string[]>, path: string): DecimalMark {
  const ambiguous: Partial<Record<DecimalMark, string>> = {};
  let lead = 0;
  for (const cells of rows) {
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      const [point, comma] = [toPlainNumber(cell, "."), toPlainNumber(cell, ",")];
      if (point && comma) ambiguous[cell.includes(",") ? "," : "."] ??= cell;
      else lead += (point ? 1 : 0) - (comma ? 1 : 0);
    }
    if (Math.abs(lead) >= 3) break;
  }
  if (lead !== 0) return lead > 0 ? "." : ",";
  if (ambiguous[","] && ambiguous["."]) {
    throw new InputError(
      `${path} has both ${quote(ambiguous["."])} and ${quote(ambiguous[","])}, and either could be thousands. Set format.decimal to "." or ",".`,
    );
  }
  return ambiguous[","] ? "," : ".";
}
