import { factorBlocks } from "../network/block-lu.js";
import { admittanceBlocks, type ReducedNetwork } from "../network/reduce-network.js";
import { ACTIVE, demandAdmittance, demandAdmittanceSlope, REACTIVE, TERMS } from "./bus-demand.js";

/**
 * The network with its machines and its demand, linearised at one set of voltages. Constant power makes
 * the current depend on the conjugate of the voltage, so the matrix is real, with two rows for each bus.
 */
export interface Linearisation {
  /** The LU factors of the matrix that gives injected currents from voltages. */
  readonly factors: Float64Array;
  /** For each nonlinear bus, the 2×2 derivative of the current that it draws. */
  readonly slopes: Float64Array;
}

/**
 * Linearises the network at `voltages`. Gives undefined when it is singular there.
 *
 * @param shunts The conductance and susceptance that the machines add at each bus.
 */
export function lineariseNetwork(
  network: ReducedNetwork,
  shunts: Float64Array,
  demand: Float64Array,
  voltages: Float64Array,
): Linearisation | undefined {
  const factors = admittanceBlocks(network);
  for (let row = 0; row < shunts.length; row += 2) {
    factors[2 * row] += shunts[row];
    factors[2 * row + 1] -= shunts[row + 1];
    factors[2 * row + 2] += shunts[row + 1];
    factors[2 * row + 3] += shunts[row];
  }
  const slopes = new Float64Array((4 * demand.length) / TERMS);
  for (let bus = 0; bus < demand.length / TERMS; bus++) {
    slopes.set(demandSlopes(demand, bus * TERMS, voltages[2 * bus], voltages[2 * bus + 1]), 4 * bus);
  }
  for (let at = 0; at < slopes.length; at++) factors[at] += slopes[at];
  return factorBlocks(network.pattern, factors) ? { factors, slopes } : undefined;
}

/** The demand draws (g − jb)(x + jy), where g and b depend on the magnitude of x + jy. */
function demandSlopes(demand: Float64Array, at: number, x: number, y: number): number[] {
  const inverseVoltage = 1 / Math.hypot(x, y);
  const g = demandAdmittance(demand, at + ACTIVE, inverseVoltage);
  const b = demandAdmittance(demand, at + REACTIVE, inverseVoltage);
  const gSlope = demandAdmittanceSlope(demand, at + ACTIVE, inverseVoltage);
  const bSlope = demandAdmittanceSlope(demand, at + REACTIVE, inverseVoltage);
  const real = gSlope * x + bSlope * y;
  const imaginary = gSlope * y - bSlope * x;
  return [g + real * x, b + real * y, imaginary * x - b, g + imaginary * y];
}
