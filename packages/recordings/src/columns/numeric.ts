import { quote } from "../remarks.js";
import { placeIn, type Source } from "../source.js";
import { type Cell, parseNumber } from "../text/number.js";
import type { Channel } from "./channel.js";

/** The channels whose first rows hold more numbers than words. */
export function numericChannels(source: Source): Channel[] {
  return source.channels.filter((channel) => leadOfNumbers(source, channel) > 0);
}

/** The channels whose first rows hold more words than numbers. */
export function textChannels(source: Source): Channel[] {
  return source.channels.filter((channel) => leadOfNumbers(source, channel) < 0);
}

function leadOfNumbers({ head, decimal }: Source, { index }: Channel): number {
  return head.slice(0, 200).reduce((lead, { cells }) => {
    const value = parseNumber(cells[index] ?? "", decimal);
    return value === undefined ? lead - 1 : Number.isNaN(value) ? lead : lead + 1;
  }, 0);
}

/** The message for a cell that should be a number. */
export function notANumber(source: Source, line: number, channel: Channel, cell: Cell): string {
  const other = source.decimal === "." ? "," : ".";
  const remedy = Number.isFinite(parseNumber(cell, other))
    ? `The file's decimal mark is "${source.decimal}". Mend the cell, or set format.decimal`
    : "Mend the cell";
  return `${placeIn(source, line, channel)}: ${quote(cell)} is not a number. ${remedy}.`;
}
