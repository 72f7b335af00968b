import { factorBlocks, solveBlocks } from "./block-lu.js";
import { add, type Complex, multiply, polar, ZERO } from "./complex.js";
import type { ReducedNetwork } from "./reduce-network.js";

const TOLERANCE_PU = 1e-8;
const MOST_ITERATIONS = 30;

/** What a power flow is given at one bus. */
export interface BusSchedule {
  /** The net injection. Its reactive part is free where the voltage is held, and both parts at the slack. */
  power: Complex;
  heldVoltagePu: number | undefined;
  slack: boolean;
}

/** A solved power flow, in per unit. */
export interface BusFlows {
  readonly voltages: readonly Complex[];
  readonly powers: readonly Complex[];
}

/**
 * Newton–Raphson in polar form. Gives undefined when it finds no solution.
 *
 * @param start Voltages to start from, which have the held magnitudes.
 */
export function newtonPowerFlow(
  network: ReducedNetwork,
  schedule: readonly BusSchedule[],
  start: readonly Complex[],
): BusFlows | undefined {
  let voltages = start;
  const step = new Float64Array(2 * schedule.length);
  const jacobian = new Float64Array(network.pattern.length);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const powers = linearise(network, schedule, voltages, jacobian);
    schedule.forEach(({ power, heldVoltagePu, slack }, bus) => {
      step[2 * bus] = slack ? 0 : power.re - powers[bus].re;
      step[2 * bus + 1] = heldVoltagePu === undefined ? power.im - powers[bus].im : 0;
    });
    if (step.every((mismatch) => Math.abs(mismatch) < TOLERANCE_PU)) return { voltages, powers };
    if (!factorBlocks(network.pattern, jacobian)) return undefined;
    solveBlocks(network.pattern, jacobian, step);
    voltages = voltages.map((voltage, bus) => multiply(voltage, polar(1 + step[2 * bus + 1], step[2 * bus])));
  }
  return undefined;
}

/**
 * Gives the power injected at each bus, which is the sum over k of Vᵢ · conj(Yᵢₖ Vₖ), and writes its Jacobian.
 * The unknowns are each bus's angle and relative change in magnitude. A fixed one keeps a unit row.
 */
function linearise(
  { admittance }: ReducedNetwork,
  schedule: readonly BusSchedule[],
  voltages: readonly Complex[],
  jacobian: Float64Array,
): Complex[] {
  jacobian.fill(0);
  return schedule.map(({ slack, heldVoltagePu }, bus) => {
    const [active, reactive] = [slack ? 0 : 1, heldVoltagePu === undefined ? 1 : 0];
    let power = ZERO;
    for (const entry of admittance[bus]) {
      const current = multiply(entry, voltages[entry.other]);
      const term = multiply(voltages[bus], { re: current.re, im: -current.im });
      power = add(power, term);
      jacobian[entry.at] = active * term.im;
      jacobian[entry.at + 1] = active * term.re;
      jacobian[entry.at + 2] = -reactive * term.re;
      jacobian[entry.at + 3] = reactive * term.im;
    }
    jacobian[4 * bus] += active ? -power.im : 1;
    jacobian[4 * bus + 1] += active * power.re;
    jacobian[4 * bus + 2] += reactive * power.re;
    jacobian[4 * bus + 3] += reactive ? power.im : 1;
    return power;
  });
}
