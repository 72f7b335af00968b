import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { findColumn, matchColumn } from "../columns/find-column.js";
import { notANumber } from "../columns/numeric.js";
import { roleOf } from "../columns/roles.js";
import { withSource } from "../open-source.js";
import type { Column, UnitOptions } from "../options.js";
import { createRemarks } from "../remarks.js";
import { unitsInOneMw } from "../signals/power-unit.js";
import { placeIn, type Row, type Source } from "../source.js";
import { toName } from "../table/header.js";
import { parseNumber } from "../text/number.js";

/** One row of a table of actions. */
export interface RecordedAction {
  /** The event's id or its file's name, as the table has it. */
  readonly event: string;
  /** When the inputs take these values, on the clock of the recording. Undefined without a time column. */
  readonly atSeconds?: number;
  readonly inputsMw: readonly number[];
  readonly place: string;
}

/** The columns of a table of actions. */
export interface ActionOptions {
  readonly inputs: readonly Column[];
  /** The event's column, if the table has it. Default: one named like `event` or `file`, or else the first. */
  readonly event?: Column;
  readonly units?: Pick<UnitOptions, "power" | "baseMva">;
}

/**
 * Reads a table with a row for each event, or for each change of its inputs if it has a time column.
 *
 * @example
 * await readActions("actions.csv", { inputs: ["bus3"] }); // { actions: [{ event: "trip-1", inputsMw: [170], … }], … }
 */
export async function readActions(
  path: string,
  options: ActionOptions,
): Promise<{ actions: RecordedAction[]; warnings: string[] }> {
  const remarks = createRemarks();
  const actions = await withSource(path, {}, remarks, async (source) => {
    const inputs = options.inputs.map((column) => {
      const channel = findColumn(source, column, "that resource's or link's column");
      return {
        channel,
        inOneMw: unitsInOneMw(source, channel, column, options.units, remarks),
      };
    });
    const others = source.channels.filter((channel) => inputs.every((input) => input.channel !== channel));
    const time = findTime(source, others);
    const named = typeof options.event === "string" ? matchColumn(others, options.event)[0] : undefined;
    const event =
      named ??
      others.find((channel) => roleOf(channel) === "event" || /file|record/i.test(channel.name)) ??
      others.find((channel) => channel !== time);
    if (!event) throw new InputError(`${path} has no column that names the events. Add one called event.`);
    const rows: RecordedAction[] = [];
    for await (const batch of source.batches) {
      for (const row of batch) {
        const place = placeIn(source, row.line);
        if (row.fault) throw new InputError(`${place}: ${row.fault}`);
        rows.push({
          event: toName(String(row.cells[event.index] ?? "")),
          ...(time && { atSeconds: numberIn(source, row, time) / (time.unit === "ms" ? 1000 : 1) }),
          inputsMw: inputs.map(({ channel, inOneMw }) => numberIn(source, row, channel) / inOneMw),
          place,
        });
      }
    }
    return rows;
  });
  return { actions, warnings: remarks.warnings() };
}

/** Only a column named just so is the time of the actions. An `event_time` or a `date` is something else. */
function findTime(source: Source, channels: readonly Channel[]): Channel | undefined {
  const [time] = ["time", "t", "at"].flatMap((name) => matchColumn(channels, name));
  if (!time || [undefined, "s", "ms"].includes(time.unit)) return time;
  throw new InputError(
    `${placeIn(source, undefined, time)} is in ${time.unit}. Give the times of actions in s or ms.`,
  );
}

function numberIn(source: Source, { cells, line }: Row, channel: Channel): number {
  const value = parseNumber(cells[channel.index] ?? "", source.decimal);
  if (value === undefined) throw new InputError(notANumber(source, line, channel, cells[channel.index]));
  if (Number.isNaN(value))
    throw new InputError(`${placeIn(source, line, channel)} has no value. Write 0 where nothing was done.`);
  return value;
}
