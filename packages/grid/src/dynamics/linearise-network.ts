import type { Complex } from "../network/complex.js";
import { identity, solveLinear } from "../network/solve-linear.js";
import { ACTIVE, demandAdmittance, demandAdmittanceSlope, REACTIVE, TERMS } from "./bus-demand.js";

/**
 * The network with its machines and its demand, linearised at one set of voltages. Constant power makes
 * the current depend on the conjugate of the voltage, so the matrices are real, with two rows for each bus.
 */
export interface Linearisation {
  /** Voltages from injected currents, row by row. */
  readonly impedance: Float64Array;
  /** For each nonlinear bus, the 2×2 derivative of the current that it draws. */
  readonly slopes: Float64Array;
}

/** Linearises the network at `voltages`. Gives undefined when it is singular there. */
export function lineariseNetwork(
  admittance: readonly (readonly Complex[])[],
  shuntSusceptances: Float64Array,
  demand: Float64Array,
  voltages: Float64Array,
): Linearisation | undefined {
  const size = voltages.length;
  const matrix = new Float64Array(size * size);
  const addBlock = (bus: number, other: number, block: readonly number[]): void => {
    const at = 2 * bus * size + 2 * other;
    matrix[at] += block[0];
    matrix[at + 1] += block[1];
    matrix[at + size] += block[2];
    matrix[at + size + 1] += block[3];
  };
  for (const [bus, row] of admittance.entries()) {
    row.forEach(({ re, im }, other) => addBlock(bus, other, [re, -im, im, re]));
    addBlock(bus, bus, [0, -shuntSusceptances[bus], shuntSusceptances[bus], 0]);
  }
  const slopes = new Float64Array((4 * demand.length) / TERMS);
  for (let bus = 0; bus < demand.length / TERMS; bus++) {
    const block = demandSlopes(demand, bus * TERMS, voltages[2 * bus], voltages[2 * bus + 1]);
    slopes.set(block, 4 * bus);
    addBlock(bus, bus, block);
  }
  const impedance = identity(size);
  return solveLinear(matrix, impedance) ? { impedance, slopes } : undefined;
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
