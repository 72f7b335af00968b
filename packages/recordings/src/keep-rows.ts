import { InputError } from "@drefc/files";
import { findColumn, matchColumn } from "./columns/find-column.js";
import { LIMITS } from "./limits.js";
import { listQuoted, quote, type Remarks } from "./remarks.js";
import { peek, type Row, type Source } from "./source.js";
import { toName } from "./table/header.js";
import type { Cell } from "./text/number.js";

const MOST_LISTED = 50;

/** A source with only the rows that meet every condition, such as `meter=east`. */
export async function keepRows(
  source: Source,
  conditions: readonly string[],
  remarks: Remarks,
): Promise<Source> {
  const tests = conditions.flatMap((condition) => {
    const [column, value] = condition.split(/=(.*)/s).map((part) => part.trim());
    if (matchColumn(source.channels, column).length > 0)
      return [{ index: findColumn(source, column, "format.where").index, key: keyOf(value) }];
    remarks.warn(
      "where",
      `${source.path} has no column ${quote(column)} for format.where, so all its rows are read.`,
    );
    return [];
  });
  if (tests.length === 0) return source;
  const others = new Set<string>();
  const isKept = ({ cells, fault }: Row): boolean => {
    const failed = tests.find(({ index, key }) => keyOf(cells[index] ?? "") !== key);
    if (failed && others.size < MOST_LISTED) others.add(toName(String(cells[failed.index] ?? "")));
    // A damaged row may be anyone's.
    return !failed || fault !== undefined;
  };
  async function* batches(): AsyncGenerator<Row[]> {
    let waiting: Row[] = [];
    let wanted = Math.min(LIMITS.preambleLines, source.head.length);
    for await (const batch of source.batches) {
      waiting = waiting.concat(batch.filter(isKept));
      if (waiting.length < wanted) continue;
      yield waiting;
      [waiting, wanted] = [[], 0];
    }
    yield waiting;
  }
  const { head, batches: kept } = await peek(batches());
  if (head.some(({ fault }) => !fault)) return { ...source, head, batches: kept };
  throw new InputError(
    `${source.path} has no rows where ${conditions.join(" and ")}. Set format.where to one of its values: ${listQuoted([...others])}.`,
  );
}

/** Values that differ in letter case, or as 7 does from 7.0, are the same. */
function keyOf(cell: Cell): string {
  const text = String(cell).trim().normalize().toLowerCase();
  return /^\d{1,15}([.,]0*)?$/.test(text) ? String(parseInt(text, 10)) : text.replace(/\s+/g, " ");
}
