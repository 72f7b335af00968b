import { InputError } from "@drefc/files";
import type { Column } from "../options.js";
import { quote } from "../remarks.js";
import type { Source } from "../source.js";
import { type Channel, listChannels } from "./channel.js";
import { splitUnit } from "./unit-names.js";

/** A name without its letter case, spaces and punctuation. A separator between two numbers stays: 1-12 is not 11-2. */
export function looseName(name: string): string {
  const text = name.normalize("NFKC").toLowerCase();
  return text.replace(/[^\p{L}\p{N}+]+/gu, (gap, at: number) =>
    /\d/.test(text[at - 1] ?? "") && /\d/.test(text[at + gap.length] ?? "") ? " " : "",
  );
}

const caseless = (name: string): string => name.toLowerCase().replace(/\s+/g, " ").trim();
const looseStem = (name: string): string => looseName(splitUnit(name).stem);

/** The channels that match a name, by the strictest comparison that finds any. */
export function matchColumn(channels: readonly Channel[], column: Column): Channel[] {
  if (typeof column === "number") return channels.slice(column - 1, column);
  const exact = channels.filter(({ name }) => name === column);
  if (exact.length > 0) return exact;
  for (const simplify of [caseless, looseName, looseStem]) {
    const wanted = simplify(column);
    const found = channels.filter(({ aliases }) => aliases.some((alias) => simplify(alias) === wanted));
    const shown = found.filter(({ name }) => simplify(name) === wanted);
    if (wanted !== "" && found.length > 0) return shown.length > 0 ? shown : found;
  }
  const number = /^(?:column )?([1-9]\d*)$/i.exec(column.trim());
  // Where columns are named by bus numbers, a number that is no name must not become a position.
  const numbered = channels.some(({ name }) => /^\d+$/.test(name));
  return number && !numbered ? matchColumn(channels, Number(number[1])) : [];
}

/** The one channel that a column means. `option` names the setting that asked for it. */
export function findColumn(source: Source, column: Column, option: string): Channel {
  const { path, channels } = source;
  const found = matchColumn(channels, column);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new InputError(
      `${path}: ${quote(column)} could be any of the columns ${listChannels(found)}. Give the column's number in ${option}.`,
    );
  }
  const wanted = typeof column === "number" ? column : quote(column);
  const known = channels.some(({ aliases }) => aliases.length > 0)
    ? `The columns are ${listChannels(channels, 20)}. Give one of these`
    : `No header names its ${channels.length} columns. Give the column's number, from 1,`;
  throw new InputError(
    `${path} has no column ${wanted}. ${known} in ${option}. ${source.headerWarning ?? ""}`.trimEnd(),
  );
}

/**
 * The unit that a channel states, unless the user overrules it. A unit given for this file overrules the channel's
 * own, but a unit saved from other files does not.
 */
export function statedUnit(
  channel: Channel,
  column: Column | undefined,
  given: string | undefined,
): string | undefined {
  const seen =
    typeof column !== "string" ||
    (channel.unitInName && channel.aliases.some((alias) => looseName(alias) === looseName(column)));
  return given !== undefined && (seen || channel.unit === undefined) ? given : channel.unit;
}
