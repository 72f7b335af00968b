import { LuDecomposition, Matrix } from "ml-matrix";
import type { Complex } from "../network/complex.js";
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
  const matrix = new Matrix(voltages.length, voltages.length);
  const addBlock = (bus: number, other: number, block: ArrayLike<number>): void => {
    for (let entry = 0; entry < 4; entry++) {
      const [row, column] = [2 * bus + (entry >> 1), 2 * other + (entry & 1)];
      matrix.set(row, column, matrix.get(row, column) + block[entry]);
    }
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
  const factors = new LuDecomposition(matrix);
  if (factors.isSingular()) return undefined;
  return { impedance: Float64Array.from(factors.solve(Matrix.eye(voltages.length)).to1DArray()), slopes };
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
