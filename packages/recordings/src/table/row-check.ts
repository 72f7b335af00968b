import type { Channel } from "../columns/channel.js";
import { looseName } from "../columns/find-column.js";
import type { Remarks } from "../remarks.js";
import type { Row } from "../source.js";
import { type Body, filledWidth, isValue } from "./find-body.js";
import { channelsOf, type Header, isRule } from "./header.js";

/** A table's channels, and the check that each later row still belongs to them. */
export interface Table {
  readonly channels: readonly Channel[];
  readonly headerWarning: string | undefined;
  /** The row, with its fault if it has one. Undefined for a blank row, a rule or the header over again. */
  readonly check: (cells: readonly string[], line: number) => Row | undefined;
}

/** Sets up a table from its header and the start of its data. */
export function createTable(
  header: Header,
  body: Body,
  place: (line: number) => string,
  remarks: Remarks,
): Table {
  const channels = channelsOf(header, body.width);
  const { misfit } = header;
  const headerWarning =
    misfit &&
    `${place(misfit.line)} has ${filledWidth(misfit.cells)} cells and the data have ${body.width}, so it was not taken for a header. If it is one, give each column one name, keep decimal commas apart from commas between cells, or set format.delimiter.`;
  if (headerWarning) remarks.warn("header", headerWarning);
  const fewest = Math.min(body.sample[0].length, channels.length);
  const most = header.rows.length > 0 ? channels.length : body.sample[0].length;
  const keyOf = (cells: readonly string[]): string => looseName(cells.join(" "));
  const repeats = new Set(header.rows.map(keyOf));
  const leading = body.sample[0].findIndex((cell) => endsInDigit(cell) && isValue(cell));
  return {
    channels,
    headerWarning,
    check(cells, line) {
      // A row of data nearly always has a digit here, which spares it the slower checks.
      if (!endsInDigit(cells[leading] ?? "") && (isRule(cells.join(" ")) || repeats.has(keyOf(cells)))) {
        return undefined;
      }
      if (cells.length >= fewest && (cells.length <= most || filledWidth(cells) <= most))
        return { cells, line };
      const count = cells.length < fewest ? cells.length : filledWidth(cells);
      const remedy =
        count > most ? "Quote cells that hold the delimiter, or mend the row" : "Mend or remove the row";
      return {
        cells,
        line,
        fault: `${count} ${count === 1 ? "cell" : "cells"}, where the table has ${channels.length} columns. ${remedy}.`,
      };
    },
  };
}

function endsInDigit(cell: string): boolean {
  const text = cell.trimEnd();
  const code = text.charCodeAt(text.length - 1);
  return code >= 48 && code <= 57;
}
