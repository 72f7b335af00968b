import type { Channel } from "../columns/channel.js";
import { findColumn, matchColumn } from "../columns/find-column.js";
import { roleOf } from "../columns/roles.js";
import type { Column } from "../options.js";
import { quote, type Remarks } from "../remarks.js";
import type { Source } from "../source.js";

/** The column that tells a file's events apart. */
export interface EventColumn {
  readonly channel: Channel;
  /** Whether only its name suggests so. It could be a flag, so it separates events only where the time jumps too. */
  readonly guessed: boolean;
}

/** The event column that is given, or else one whose name suggests it. */
export function findEventColumn(
  source: Source,
  column: Column | undefined,
  remarks: Remarks,
): EventColumn | undefined {
  if (
    column !== undefined &&
    matchColumn(source.channels, column).length > 0 &&
    !(source.ownTime && column === 1)
  ) {
    return { channel: findColumn(source, column, "columns.event"), guessed: false };
  }
  if (source.ownTime) return undefined;
  const channel = source.channels.find((channel) => roleOf(channel) === "event");
  if (column !== undefined) {
    const instead = channel ? `${channel.label} tells its events apart` : "it is read as one event";
    remarks.warn(
      "event column",
      `${source.path} has no column ${quote(column)} for columns.event, so ${instead}.`,
    );
  }
  return channel && { channel, guessed: true };
}
