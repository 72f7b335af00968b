import { InputError } from "@drefc/files";
import { checkOptions } from "./check-options.js";
import { findColumn } from "./columns/find-column.js";
import { notANumber, numericChannels } from "./columns/numeric.js";
import { formatCount, LIMITS } from "./limits.js";
import { withSource } from "./open-source.js";
import type { Column, FormatOptions } from "./options.js";
import { createRemarks } from "./remarks.js";
import { placeIn } from "./source.js";
import { parseNumber } from "./text/number.js";

/** The numbers in one column. */
export interface TableColumn {
  readonly name: string;
  /** The unit that the file states, by its usual symbol. */
  readonly unit?: string;
  readonly values: number[];
}

/**
 * Reads numeric columns, by default all of them, from a file of any form. It needs no time column. Missing
 * values are left out with a warning, so columns may differ in length.
 *
 * @example
 * const { columns } = await readTable("errors.csv", { columns: ["error_hz"] });
 * columns[0]; // { name: "error_hz", unit: "Hz", values: [0.012, -0.004, …] }
 */
export async function readTable(
  path: string,
  options: { readonly columns?: readonly Column[]; readonly format?: FormatOptions } = {},
): Promise<{ columns: TableColumn[]; warnings: string[] }> {
  checkOptions("table", options);
  const remarks = createRemarks();
  const columns = await withSource(path, options.format ?? {}, remarks, async (source) => {
    const channels =
      options.columns?.map((column) => findColumn(source, column, "the option for the column")) ??
      numericChannels(source);
    const lists = channels.map((): number[] => []);
    let rows = 0;
    for await (const batch of source.batches) {
      rows += batch.length;
      if (rows * channels.length > LIMITS.tableValues) {
        throw new InputError(
          `${path} has more than the limit of ${formatCount(LIMITS.tableValues)} values. Choose one column, or fewer rows.`,
        );
      }
      for (const { cells, line, fault } of batch) {
        if (fault) throw new InputError(`${placeIn(source, line)}: ${fault}`);
        channels.forEach((channel, at) => {
          const value = parseNumber(cells[channel.index] ?? "", source.decimal);
          if (value === undefined)
            throw new InputError(notANumber(source, line, channel, cells[channel.index]));
          if (!Number.isNaN(value)) lists[at].push(value);
          else remarks.warn("missing", `${placeIn(source, line, channel)} has no value, and is left out.`);
        });
      }
    }
    return channels.map(({ name, unit }, at) => ({ name, ...(unit && { unit }), values: lists[at] }));
  });
  return { columns, warnings: remarks.warnings() };
}
