import type { Grid } from "../format/grid-schema.js";
import { positionOf } from "../network/reduce-network.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { ACTIVE, addSupply, addZipDemand, REACTIVE, TERMS } from "./bus-demand.js";

const CONSTANT_POWER = [0, 0, 1] as const;

/** What events and shedding have done to the loads and renewables, in the order of the grid's lists. */
export interface DemandChanges {
  /** The MW added to each load, at its own power factor and its voltage in the power flow. */
  readonly loadMw: readonly number[];
  /** The share of each renewable plant that is still connected. */
  readonly renewableShares: ArrayLike<number>;
}

/**
 * Writes the demand of everything but the machines, modelled converters and links as two tables of coefficients:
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
  const voltageAt = (position: number): number =>
    Math.hypot(point.voltages[position].re, point.voltages[position].im);
  nominal.fill(0);
  perSpeed.fill(0);
  for (const [index, load] of grid.loads.entries()) {
    const position = positionOf(network, load.bus);
    const voltagePu = voltageAt(position);
    const scale = (load.mw > 0 ? 1 + changes.loadMw[index] / load.mw : 1) / baseMva;
    const at = position * TERMS;
    addZipDemand(nominal, at + ACTIVE, scale * load.mw, load.activeZip, voltagePu);
    addZipDemand(nominal, at + REACTIVE, scale * load.mvar, load.reactiveZip, voltagePu);
    addZipDemand(perSpeed, at + ACTIVE, scale * load.mw * load.frequencyGain, load.activeZip, voltagePu);
  }
  for (const [index, { bus, mw, mvar, models, zip }] of grid.renewables.entries()) {
    if (models) continue;
    const scale = changes.renewableShares[index] / baseMva;
    const position = positionOf(network, bus);
    addZipDemand(nominal, position * TERMS + ACTIVE, -scale * mw, zip ?? CONSTANT_POWER, voltageAt(position));
    addZipDemand(
      nominal,
      position * TERMS + REACTIVE,
      -scale * mvar,
      zip ?? CONSTANT_POWER,
      voltageAt(position),
    );
  }
  for (const [index, { re, im }] of point.injectionPowers.entries()) {
    const position = positionOf(network, injections[index].bus);
    if (position >= 0) addSupply(nominal, position, re / baseMva, im / baseMva);
  }
}
