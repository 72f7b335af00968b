import type { Grid } from "../format/grid-schema.js";
import { positionOf, type ReducedNetwork } from "../network/reduce-network.js";
import { addSupply } from "./bus-demand.js";
import { clamp } from "./clamp.js";

/** The renewable plants that give up power above a frequency. */
export interface OverFrequencyResponse {
  /** The share of each of the grid's plants that is still connected. */
  readonly shares: Float64Array;
  /** The most power that they give up for each per unit of speed, in MW. */
  readonly gainMw: number;
  /** Takes what they give up at this speed deviation out of the supply in a table of demand. */
  curtail(speed: number, demand: Float64Array): void;
}

/** The over-frequency response of a grid's renewable plants. */
export function createOverFrequencyResponse(grid: Grid, network: ReducedNetwork): OverFrequencyResponse {
  const models = grid.renewables.map(({ bus, mw, overFrequency }) => ({
    position: positionOf(network, bus),
    power: mw / grid.network.baseMva,
    threshold: (overFrequency?.deadbandHz ?? 0) / grid.nominalHz,
    gain: overFrequency ? 1 / overFrequency.droop : 0,
  }));
  const shares = new Float64Array(models.length);
  const gainMw = grid.network.baseMva * models.reduce((sum, { power, gain }) => sum + power * gain, 0);
  return {
    shares,
    gainMw,
    curtail(speed, demand) {
      if (speed <= 0 || gainMw === 0) return;
      for (let index = 0; index < models.length; index++) {
        const { position, power, threshold, gain } = models[index];
        addSupply(demand, position, -shares[index] * power * clamp(gain * (speed - threshold), 0, 1), 0);
      }
    },
  };
}
