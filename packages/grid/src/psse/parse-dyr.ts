import { InputError } from "@drefc/files";
import { parseNumber, splitFields } from "./fields.js";
import type { TextFile } from "./read-text.js";

/** One record of a DYR file. */
export interface DyrRecord {
  /** The file, and the line on which it begins. */
  readonly place: string;
  /** NaN for a record that begins with a name, as that of a DC line does. */
  readonly bus: number;
  readonly model: string;
  /** The identifier of the unit or load. */
  readonly id: string;
  readonly values: readonly string[];
}

/** Cuts a DYR file into records. Each may run over several lines, and ends at a slash, after which a line is comment. */
export function parseDyr({ path, lines }: TextFile): DyrRecord[] {
  const records: DyrRecord[] = [];
  let [fields, place] = [[] as string[], ""];
  for (const [index, line] of lines.entries()) {
    if (/^\s*(@!|[#!])/.test(line)) continue;
    // A comma that begins a line only parts its first field from the last of the line before.
    const split = splitFields(line.replace(/^\s*,/, ""));
    if (fields.length === 0) place = `${path}, line ${index + 1}`;
    for (const field of split.fields) fields.push(field);
    if (!split.ended || fields.length === 0) continue;
    const [bus, model = "", id = "", ...values] = fields;
    if (!/^[a-z_]\S*$/i.test(model)) {
      throw new InputError(
        `${place}: a record begins with a bus and the name of a model, not "${fields.slice(0, 2).join(" ").slice(0, 40)}". Check for a stray slash before it.`,
      );
    }
    records.push({
      place,
      bus: Math.abs(parseNumber(bus)),
      model: model.toUpperCase(),
      id: id.toUpperCase() || "1",
      values,
    });
    fields = [];
  }
  if (fields.some((field) => !/^(q|0|)$/i.test(field))) {
    throw new InputError(
      `${place}: the record that begins here has no slash to end it. Add one, or give the whole file.`,
    );
  }
  return records;
}
