import { add, type Complex, multiply, polar, ZERO } from "./complex.js";
import { identity, solveLinear } from "./solve-linear.js";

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

type Admittance = readonly (readonly Complex[])[];

/**
 * Newton–Raphson in polar form. Gives undefined when it finds no solution.
 *
 * @param start Voltages to start from, which have the held magnitudes.
 */
export function newtonPowerFlow(
  admittance: Admittance,
  schedule: readonly BusSchedule[],
  start: readonly Complex[],
): BusFlows | undefined {
  let voltages = start;
  const step = new Float64Array(2 * schedule.length);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const terms = powerTerms(admittance, voltages);
    const powers = terms.map((row) => row.reduce(add, ZERO));
    schedule.forEach(({ power, heldVoltagePu, slack }, bus) => {
      step[2 * bus] = slack ? 0 : power.re - powers[bus].re;
      step[2 * bus + 1] = heldVoltagePu === undefined ? power.im - powers[bus].im : 0;
    });
    if (step.every((mismatch) => Math.abs(mismatch) < TOLERANCE_PU)) return { voltages, powers };
    if (!solveLinear(jacobian(terms, powers, schedule), step)) return undefined;
    voltages = voltages.map((voltage, bus) => multiply(voltage, polar(1 + step[2 * bus + 1], step[2 * bus])));
  }
  return undefined;
}

/** Vᵢ · conj(Yᵢₖ Vₖ), whose sum over k is the power injected at bus i. */
function powerTerms(admittance: Admittance, voltages: readonly Complex[]): Complex[][] {
  return admittance.map((row, bus) =>
    row.map((entry, other) => {
      if (entry === ZERO) return ZERO;
      const current = multiply(entry, voltages[other]);
      return multiply(voltages[bus], { re: current.re, im: -current.im });
    }),
  );
}

/** The unknowns are each bus's angle and relative change in magnitude. A fixed one keeps a unit row. */
function jacobian(terms: Complex[][], powers: Complex[], schedule: readonly BusSchedule[]): Float64Array {
  const size = 2 * schedule.length;
  const matrix = identity(size);
  schedule.forEach(({ slack, heldVoltagePu }, bus) => {
    terms[bus].forEach((term, other) => {
      const own = other === bus ? powers[bus] : ZERO;
      const active = 2 * bus * size + 2 * other;
      const reactive = active + size;
      if (!slack) {
        matrix[active] = term.im - own.im;
        matrix[active + 1] = term.re + own.re;
      }
      if (heldVoltagePu === undefined) {
        matrix[reactive] = own.re - term.re;
        matrix[reactive + 1] = term.im + own.im;
      }
    });
  });
  return matrix;
}
