import { ACTIVE, demandAdmittance, REACTIVE, TERMS } from "./bus-demand.js";
import type { Linearisation } from "./linearise-network.js";

/** The last correction to any voltage. What remains after it is smaller by the iteration's contraction. */
const TOLERANCE_PU = 1e-4;
const ITERATIONS_PER_LINEARISATION = 6;
const MOST_LINEARISATIONS = 8;

/** Solves the network's algebraic equations, starting each time from the last solution. */
export interface NetworkSolver {
  /** The latest solution, as real and imaginary parts in turn. */
  readonly voltages: Float64Array;
  /** Takes this linearisation from now on. With none, the next solve makes its own. */
  adopt(linearisation: Linearisation | undefined): void;
  /** Finds the voltages for the machines' Norton currents. False when there are none. */
  solve(machineCurrents: Float64Array): boolean;
}

/**
 * A chord Newton method. The linear part of the demand lies inside the impedance matrix, and the rest is
 * injected as a small remainder current, which is iterated at the nonlinear buses alone.
 *
 * @param demand The table of coefficients, which the caller updates in place.
 * @param linearise Linearises the network at the given voltages; called when the iteration is slow.
 */
export function createNetworkSolver(
  buses: number,
  demand: Float64Array,
  linearise: (voltages: Float64Array) => Linearisation | undefined,
): NetworkSolver {
  const size = 2 * buses;
  const nonlinear = (2 * demand.length) / TERMS;
  const [voltages, currents] = [new Float64Array(size), new Float64Array(size)];
  const [remainder, change, correction] = Array.from({ length: 3 }, () => new Float64Array(nonlinear));
  let linear: Linearisation | undefined;

  function updateRemainder(slopes: Float64Array): void {
    for (let row = 0, at = 0; row < nonlinear; row += 2, at += TERMS) {
      const x = voltages[row];
      const y = voltages[row + 1];
      const inverseVoltage = 1 / Math.sqrt(x * x + y * y);
      const g = demandAdmittance(demand, at + ACTIVE, inverseVoltage);
      const b = demandAdmittance(demand, at + REACTIVE, inverseVoltage);
      const real = (slopes[2 * row] - g) * x + (slopes[2 * row + 1] - b) * y;
      const imaginary = (slopes[2 * row + 2] + b) * x + (slopes[2 * row + 3] - g) * y;
      change[row] = real - remainder[row];
      change[row + 1] = imaginary - remainder[row + 1];
      remainder[row] = real;
      remainder[row + 1] = imaginary;
    }
  }

  function iterate({ impedance, slopes }: Linearisation, machineCurrents: Float64Array): boolean {
    updateRemainder(slopes);
    for (let row = 0; row < nonlinear; row++) currents[row] = machineCurrents[row] + remainder[row];
    for (let row = nonlinear; row < size; row++) currents[row] = machineCurrents[row];
    multiplyRows(impedance, size, currents, voltages, 0, nonlinear);
    for (let iteration = 0; iteration < ITERATIONS_PER_LINEARISATION; iteration++) {
      updateRemainder(slopes);
      multiplyRows(impedance, size, change, correction, 0, nonlinear);
      let settled = true;
      for (let row = 0; row < nonlinear; row++) {
        voltages[row] += correction[row];
        currents[row] += change[row];
        if (!(Math.abs(correction[row]) < TOLERANCE_PU)) settled = false;
      }
      if (settled) {
        multiplyRows(impedance, size, currents, voltages, nonlinear, size);
        return true;
      }
    }
    return false;
  }

  return {
    voltages,
    adopt(linearisation) {
      linear = linearisation;
    },
    solve(machineCurrents) {
      if (linear && iterate(linear, machineCurrents)) return true;
      for (let attempt = 0; attempt < MOST_LINEARISATIONS; attempt++) {
        linear = linearise(voltages);
        if (!linear) return false;
        if (iterate(linear, machineCurrents)) return true;
      }
      return false;
    },
  };
}

/**
 * Multiplies a vector by some rows of a square matrix, or by their leading columns when it is shorter.
 * Most of a run is spent here, so it allocates nothing and takes two rows and two columns at a time.
 */
function multiplyRows(
  matrix: Float64Array,
  size: number,
  vector: Float64Array,
  product: Float64Array,
  firstRow: number,
  endRow: number,
): void {
  const columns = vector.length;
  for (let row = firstRow; row < endRow; row += 2) {
    const upper = row * size;
    const lower = upper + size;
    let real = 0;
    let imaginary = 0;
    for (let column = 0; column < columns; column += 2) {
      const x = vector[column];
      const y = vector[column + 1];
      real += matrix[upper + column] * x + matrix[upper + column + 1] * y;
      imaginary += matrix[lower + column] * x + matrix[lower + column + 1] * y;
    }
    product[row] = real;
    product[row + 1] = imaginary;
  }
}
