import type { Channel } from "../columns/channel.js";
import { findColumn, statedUnit } from "../columns/find-column.js";
import type { ColumnOptions, UnitOptions } from "../options.js";
import type { Source } from "../source.js";

/** A channel of the frequency, with its stated unit and its share of the mean. */
export interface FrequencyColumn {
  readonly channel: Channel;
  readonly unit: string | undefined;
  /** Whether the user gave that unit, so that no value can overrule it. */
  readonly confirmed: boolean;
  readonly weight: number;
}

/** The channels that `columns.frequency` names. */
export function findFrequencyColumns(
  source: Source,
  given: ColumnOptions["frequency"],
  units: UnitOptions | undefined,
): FrequencyColumn[] {
  const entries = [given]
    .flat()
    .map((entry) => (typeof entry === "object" ? entry : { column: entry, weight: 1 }));
  const total = entries.reduce((sum, { weight }) => sum + weight, 0);
  return entries.map(({ column, weight }) => {
    const channel = findColumn(source, column, "columns.frequency");
    const unit = statedUnit(channel, column, units?.frequency);
    return {
      channel,
      unit,
      confirmed: unit !== undefined && unit === units?.frequency,
      weight: weight / total,
    };
  });
}
