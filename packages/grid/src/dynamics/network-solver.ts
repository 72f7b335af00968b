import { solveBlocks } from "../network/block-lu.js";
import type { BlockPattern } from "../network/block-pattern.js";
import { ACTIVE, demandAdmittance, REACTIVE, TERMS } from "./bus-demand.js";
import type { Linearisation } from "./linearise-network.js";

/** The last correction to any voltage. What remains after it is smaller by the iteration's contraction. */
const TOLERANCE_PU = 1e-4;
const MOST_LINEARISATIONS = 8;

/** How hard the solver works. */
export interface Patience {
  /** The corrections that it tries before it linearises the network again. */
  readonly iterations: number;
  /** A mismatch of current, summed over the buses, that is too small to correct. */
  readonly negligiblePu: number;
}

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
 * A chord Newton method. The linear part of the demand lies inside the factored matrix, and the rest is
 * injected as a small remainder current, on which it iterates.
 *
 * @param demand The table of coefficients, which the caller updates in place.
 * @param linearise Linearises the network at the given voltages; called when the iteration is slow.
 */
export function createNetworkSolver(
  pattern: BlockPattern,
  patience: Patience,
  demand: Float64Array,
  linearise: (voltages: Float64Array) => Linearisation | undefined,
): NetworkSolver {
  const size = 2 * pattern.buses;
  const nonlinear = (2 * demand.length) / TERMS;
  const [voltages, correction] = [new Float64Array(size), new Float64Array(size)];
  const remainder = new Float64Array(nonlinear);
  let linear: Linearisation | undefined;

  /** Leaves the change of the remainder in `correction`, and gives its size. */
  function updateRemainder(slopes: Float64Array): number {
    let mismatch = 0;
    for (let row = 0, at = 0; row < nonlinear; row += 2, at += TERMS) {
      const x = voltages[row];
      const y = voltages[row + 1];
      const inverseVoltage = 1 / Math.sqrt(x * x + y * y);
      const g = demandAdmittance(demand, at + ACTIVE, inverseVoltage);
      const b = demandAdmittance(demand, at + REACTIVE, inverseVoltage);
      const real = (slopes[2 * row] - g) * x + (slopes[2 * row + 1] - b) * y;
      const imaginary = (slopes[2 * row + 2] + b) * x + (slopes[2 * row + 3] - g) * y;
      correction[row] = real - remainder[row];
      correction[row + 1] = imaginary - remainder[row + 1];
      remainder[row] = real;
      remainder[row + 1] = imaginary;
      mismatch += Math.abs(correction[row]) + Math.abs(correction[row + 1]);
    }
    return mismatch;
  }

  function iterate({ factors, slopes }: Linearisation, machineCurrents: Float64Array): boolean {
    updateRemainder(slopes);
    voltages.set(machineCurrents);
    addTo(voltages, remainder);
    solveBlocks(pattern, factors, voltages);
    for (let iteration = 0; iteration < patience.iterations; iteration++) {
      if (updateRemainder(slopes) < patience.negligiblePu) return true;
      for (let row = nonlinear; row < size; row++) correction[row] = 0;
      solveBlocks(pattern, factors, correction);
      addTo(voltages, correction);
      if (isSettled(correction, nonlinear)) return true;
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

function addTo(sum: Float64Array, terms: Float64Array): void {
  for (let row = 0; row < terms.length; row++) sum[row] += terms[row];
}

function isSettled(correction: Float64Array, rows: number): boolean {
  for (let row = 0; row < rows; row++) if (!(Math.abs(correction[row]) < TOLERANCE_PU)) return false;
  return true;
}
