import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { placeIn, type Source } from "../source.js";

const IN_ONE_MW: Readonly<Record<string, number>> = { MW: 1, kW: 1e3, W: 1e6, GW: 1e-3 };

/** How many of a channel's units make a megawatt. One that states no unit is in megawatts. */
export function unitsInOneMw(source: Source, channel: Channel, unit: string = "MW"): number {
  if (unit in IN_ONE_MW) return IN_ONE_MW[unit];
  throw new InputError(
    `${placeIn(source, undefined, channel)} is in ${unit}, and a control input must be a power. Give a column in MW or kW, or set units.power.`,
  );
}
