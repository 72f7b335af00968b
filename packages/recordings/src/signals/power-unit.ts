import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { statedUnit } from "../columns/find-column.js";
import type { Column, UnitOptions } from "../options.js";
import type { Remarks } from "../remarks.js";
import { placeIn, type Source } from "../source.js";

const IN_ONE_MW: Readonly<Record<string, number>> = { MW: 1, kW: 1e3, W: 1e6, GW: 1e-3 };

/** How many of a channel's units make a megawatt. One that states no unit is in megawatts. */
export function unitsInOneMw(
  source: Source,
  channel: Channel,
  column: Column,
  units: Pick<UnitOptions, "power" | "baseMva"> | undefined,
  remarks: Remarks,
): number {
  const place = placeIn(source, undefined, channel);
  const unit = statedUnit(channel, column, units?.power) ?? "MW";
  if (channel.unit === "pu" && unit !== "pu") {
    remarks.warn(
      "power unit",
      `${place} states per unit, but units.power has it read in ${unit}. If it is in per unit, set units.baseMva instead.`,
    );
  }
  if (unit in IN_ONE_MW) return IN_ONE_MW[unit];
  if (unit === "pu" && units?.baseMva) return 1 / units.baseMva;
  throw new InputError(
    unit === "pu"
      ? `${place} is in per unit. Of which base? Set units.baseMva to it in MVA, such as 100.`
      : `${place} is in ${unit}, and a control input must be a power. Give a column in MW, kW or per unit.`,
  );
}
