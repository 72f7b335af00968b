import type { Load } from "../format/device-schema.js";

/**
 * The demand at a bus is a quadratic in its voltage magnitude v. A table holds six coefficients for
 * each bus, in per unit: those of v², v and 1 for active power, then the same for reactive power.
 */
export const TERMS = 6;

/** Where the active coefficients begin among those of a bus. */
export const ACTIVE = 0;

/** Where the reactive coefficients begin among those of a bus. */
export const REACTIVE = 3;

/** Adds a constant power, such as a converter's, to what a bus supplies. */
export function addSupply(table: Float64Array, position: number, active: number, reactive: number): void {
  table[position * TERMS + ACTIVE + 2] -= active;
  table[position * TERMS + REACTIVE + 2] -= reactive;
}

/** Adds a demand that is `power` at `voltagePu` to the three coefficients that begin at `at`. */
export function addZipDemand(
  table: Float64Array,
  at: number,
  power: number,
  [impedance, current, constant]: Load["activeZip"],
  voltagePu: number,
): void {
  table[at] += (power * impedance) / (voltagePu * voltagePu);
  table[at + 1] += (power * current) / voltagePu;
  table[at + 2] += power * constant;
}

/** The power divided by v², for the three coefficients that begin at `at`, given 1/v. */
export function demandAdmittance(table: Float64Array, at: number, inverseVoltage: number): number {
  return table[at] + inverseVoltage * (table[at + 1] + inverseVoltage * table[at + 2]);
}

/** The derivative of {@link demandAdmittance} by v, divided by v. */
export function demandAdmittanceSlope(table: Float64Array, at: number, inverseVoltage: number): number {
  return -(inverseVoltage ** 3) * (table[at + 1] + 2 * inverseVoltage * table[at + 2]);
}
