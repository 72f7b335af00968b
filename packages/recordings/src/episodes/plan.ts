import { InputError } from "@drefc/files";
import { attempt } from "../attempt.js";
import type { Channel } from "../columns/channel.js";
import { findColumn, statedUnit } from "../columns/find-column.js";
import { roleOf } from "../columns/roles.js";
import type { Remarks } from "../remarks.js";
import type { ScaledFrequency } from "../signals/plausibility.js";
import { findEventColumn } from "../signals/event-column.js";
import { findFrequencyColumns } from "../signals/frequency-columns.js";
import {
  describeUnit,
  type FrequencyUnit,
  inferFrequencyUnit,
  scaleFrequency,
  steadyLevel,
} from "../signals/frequency-unit.js";
import { createMeter, type Meter } from "../signals/meter.js";
import { unitsInOneMw } from "../signals/power-unit.js";
import type { Selection } from "../signals/selection.js";
import { LINE, type Segment, VALUES, valuesAt } from "../signals/segment.js";
import { checkSeries } from "../signals/series.js";
import { inferVoltageScale } from "../signals/voltage-unit.js";
import { placeIn, type Source } from "../source.js";
import { checkSameTime, findClock } from "../time/find-clock.js";
import type { EpisodeOptions } from "./episode.js";

const MOST_WATCHED = 8;

/** What the episodes of one file are read from. */
export interface Plan extends Selection {
  readonly inputs: readonly { readonly slot: number; readonly inOneMw: number }[];
  /** Channels from this slot on only show whether the voltage has gone, and their faults do not matter. */
  readonly firstSpareSlot: number;
  /** Infers the frequency's units from an event's first rows, or from more if its meter has not settled in those. */
  scaleFrequency(head: Segment, more: Segment): ScaledFrequency[];
  /** Infers the voltages' units from an event's first rows. */
  createMeter(frequency: readonly ScaledFrequency[], head: Segment): Meter;
}

/**
 * Finds the columns of a file.
 *
 * @param ratingsKv Each voltage's rating. One that has to be assumed is entered here, so that it holds for all files.
 */
export function createPlan(
  source: Source,
  options: EpisodeOptions,
  ratingsKv: (number | undefined)[],
  remarks: Remarks,
): Plan {
  const { columns, units, nominalHz } = options;
  const frequency = findFrequencyColumns(source, columns.frequency, units);
  const voltages = (columns.voltages ?? []).map((column) => {
    const channel = findColumn(source, column, "columns.voltages");
    return { channel, unit: statedUnit(channel, column, units?.voltage) };
  });
  const inputs = (options.inputs ?? []).map((column) => {
    const channel = findColumn(
      source,
      column,
      "that resource's or link's column, or name a table of actions,",
    );
    return { channel, inOneMw: unitsInOneMw(source, channel, column, units, remarks) };
  });
  const timing = findClock(source, options, frequency[0].channel, remarks);
  const { clock, otherTimeOf } = timing;
  const series = checkSeries(source, timing, findEventColumn(source, columns.event, remarks), remarks);
  const { event } = series;
  const used = [...frequency, ...voltages, ...inputs].map(({ channel }) => channel);
  checkSameTime(source, timing, used, columns.time !== undefined, remarks);
  const all = [...clock.channels, ...(event?.guessed === false ? [event.channel] : []), ...used];
  const twice = all.find((channel, at) => all.indexOf(channel) < at);
  if (twice)
    throw new InputError(
      `${placeIn(source, undefined, twice)} is given for two things. Give each its own column.`,
    );
  const spare =
    voltages.length > 0
      ? []
      : source.channels.filter(
          (channel) => roleOf(channel) === "voltage" && !all.includes(channel) && !otherTimeOf(channel),
        );
  const channels = [...used, ...spare.slice(0, MOST_WATCHED)];
  const slotOf = (channel: Channel): number => VALUES + channels.indexOf(channel);

  function evidenceOf(head: Segment, channel: Channel): { values: number[]; place: string } {
    const values = valuesAt(head, slotOf(channel));
    const place = placeIn(source, head.data[LINE], channel);
    if (values.length > 0) return { values, place };
    const fault = head.faults.find(
      ({ row, slot }) => row < head.rows && (slot ?? slotOf(channel)) === slotOf(channel),
    );
    throw new InputError(
      fault?.message ??
        `${place} has no values at the start of the event. Check the export, or choose another column.`,
    );
  }

  return {
    source,
    clock,
    event,
    channels,
    series,
    frequency: frequency[0].channel,
    inputs: inputs.map(({ channel, inOneMw }) => ({ slot: slotOf(channel), inOneMw })),
    firstSpareSlot: VALUES + used.length,
    scaleFrequency: (head, more) =>
      frequency.map((column) => {
        const { channel, unit } = column;
        const infer = (rows: Segment): FrequencyUnit =>
          inferFrequencyUnit({
            ...column,
            ...evidenceOf(rows, channel),
            steady: steadyLevel(rows, slotOf(channel)),
            nominalHz,
          });
        const found = attempt(() => infer(head)) ?? attempt(() => infer(more)) ?? infer(head);
        if (
          found.deviation ||
          found.unit !== (unit ?? "Hz") ||
          found.unit !== (units?.frequency ?? found.unit)
        ) {
          remarks.note(
            "frequency unit",
            `${placeIn(source, undefined, channel)} is read as ${describeUnit(found)}.`,
          );
        }
        return scaleFrequency(column, found, slotOf(channel), placeIn(source, undefined, channel), remarks);
      }),
    createMeter(scaledFrequency, head) {
      const scaledVoltages = voltages.map(({ channel, unit }, at) => {
        const usualPu = options.usualVoltagesPu?.[at];
        const { gain, assumedKv } = inferVoltageScale({
          ...evidenceOf(head, channel),
          unit,
          baseKv: ratingsKv[at],
          usualPu,
        });
        if (assumedKv !== undefined) {
          ratingsKv[at] = assumedKv;
          remarks.warn(
            "rating",
            `${placeIn(source, undefined, channel)} is taken to be rated ${assumedKv} kV. Set units.baseKv to confirm or change that.`,
          );
        }
        return { slot: slotOf(channel), gain };
      });
      const watchedSlots = [...voltages.map(({ channel }) => channel), ...channels.slice(used.length)].map(
        slotOf,
      );
      const { deadVoltagePu } = options;
      return createMeter(
        { nominalHz, frequency: scaledFrequency, voltages: scaledVoltages, watchedSlots, deadVoltagePu },
        head,
      );
    },
  };
}
