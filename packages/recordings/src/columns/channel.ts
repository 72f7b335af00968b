import { InputError } from "@drefc/files";
import { formatCount, LIMITS } from "../limits.js";
import { quote } from "../remarks.js";
import { knownUnit, splitUnit } from "./unit-names.js";

/** A column of a file. */
export interface Channel {
  /** Its position in a row, from 0. */
  readonly index: number;
  readonly name: string;
  /** Every name that selects it: each of its header rows, and those rows joined. Empty without a header. */
  readonly aliases: readonly string[];
  /** The unit that the file states. */
  readonly unit?: string;
  /** Whether that unit is only the end of its name. */
  readonly unitInName: boolean;
  /** The position of the channel that holds its times, where the form says so. */
  readonly timeIndex?: number;
  /** For messages: `column 3 ("f")`. */
  readonly label: string;
}

/** A channel from its names, the first of which is shown, and from a unit that the file gives apart from them. */
export function createChannel(index: number, names: readonly string[], unitText: string = ""): Channel {
  const aliases = [...new Set(names.map((name) => name.replace(/[\s\p{Cc}]+/gu, " ").trim()))].filter(
    Boolean,
  );
  const stated = knownUnit(unitText);
  const named = aliases.map((alias) => splitUnit(alias).unit).find(Boolean);
  const number = `column ${index + 1}`;
  return {
    index,
    name: aliases[0] ?? number,
    aliases,
    unit: stated ?? named,
    unitInName: named !== undefined && (stated ?? named) === named,
    label: aliases.length > 0 ? `${number} (${quote(aliases[0])})` : number,
  };
}

/** Refuses more columns than the limit. */
export function checkColumnCount(count: number, place: string): void {
  if (count <= LIMITS.columns) return;
  throw new InputError(
    `${place}: ${formatCount(count)} columns are more than the limit of ${formatCount(LIMITS.columns)}. Export only the channels that you need, with time running down the rows.`,
  );
}

/** Channels as a list for a message, cut short if there are many. */
export function listChannels(channels: readonly Channel[], most: number = 12): string {
  const shown = channels
    .slice(0, most)
    .map(({ index, aliases }) => `${index + 1}${aliases.length ? ` ${quote(aliases[0])}` : ""}`);
  return shown.join(", ") + (channels.length > most ? ` and ${channels.length - most} more` : "");
}
