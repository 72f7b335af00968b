import type { Grid } from "../format/grid-schema.js";
import { positionOf } from "../network/reduce-network.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { ACTIVE, addSupply, addZipDemand, REACTIVE, TERMS } from "./bus-demand.js";

/** What events and shedding have done to the loads and renewables, in the order of the grid's lists. */
export interface DemandChanges {
  /** The MW added to each load, at its own power factor and its voltage in the power flow. */
  readonly loadMw: readonly number[];
  /** The share of each renewable plant that is still connected. */
  readonly renewableShares: ArrayLike<number>;
}

/**
 * Writes the demand of everything but the machines and links as two tables of coefficients:
 * at nominal frequency, and for each per unit of speed deviation.
 */
export function tabulateDemand(
  grid: Grid,
  { network, point }: SolvedIsland,
  changes: DemandChanges,
  nominal: Float64Array,
  perSpeed: Float64Array,
): void {
  const { baseMva, injections } = grid.network;
  nominal.fill(0);
  perSpeed.fill(0);
  for (const [index, load] of grid.loads.entries()) {
    const position = positionOf(network, load.bus);
    const voltagePu = Math.hypot(point.voltages[position].re, point.voltages[position].im);
    const scale = (load.mw > 0 ? 1 + changes.loadMw[index] / load.mw : 1) / baseMva;
    const at = position * TERMS;
    addZipDemand(nominal, at + ACTIVE, scale * load.mw, load.activeZip, voltagePu);
    addZipDemand(nominal, at + REACTIVE, scale * load.mvar, load.reactiveZip, voltagePu);
    addZipDemand(perSpeed, at + ACTIVE, scale * load.mw * load.frequencyGain, load.activeZip, voltagePu);
  }
  for (const [index, { bus, mw, mvar }] of grid.renewables.entries()) {
    const scale = changes.renewableShares[index] / baseMva;
    addSupply(nominal, positionOf(network, bus), scale * mw, scale * mvar);
  }
  for (const [index, { re, im }] of point.injectionPowers.entries()) {
    const position = positionOf(network, injections[index].bus);
    if (position >= 0) addSupply(nominal, position, re / baseMva, im / baseMva);
  }
}
