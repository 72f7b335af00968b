import { quote } from "../remarks.js";
import { placeIn, type Source } from "../source.js";
import { type Cell, parseNumber } from "../text/number.js";
import type { Channel } from "./channel.js";

/** The channels whose first rows hold more numbers than words. */
export function numericChannels({ channels, head, decimal }: Source): Channel[] {
  const rows = head.slice(0, 200);
  return channels.filter(({ index }) => {
    const values = rows.map(({ cells }) => parseNumber(cells[index] ?? "", decimal));
    return values.filter(Number.isFinite).length > values.filter((value) => value === undefined).length;
  });
}

/** The message for a cell that should be a number. */
export function notANumber(source: Source, line: number, channel: Channel, cell: Cell): string {
  const other = source.decimal === "." ? "," : ".";
  const remedy = Number.isFinite(parseNumber(cell, other))
    ? `The file's decimal mark is "${source.decimal}". Mend the cell, or set format.decimal`
    : "Mend the cell";
  return `${placeIn(source, line, channel)}: ${quote(cell)} is not a number. ${remedy}.`;
}
