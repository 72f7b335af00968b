import { LuDecomposition, Matrix } from "ml-matrix";
import { add, type Complex, multiply, polar, ZERO } from "./complex.js";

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

/** Newton–Raphson in polar form from a flat start. Gives undefined when it finds no solution. */
export function newtonPowerFlow(
  admittance: readonly (readonly Complex[])[],
  schedule: readonly BusSchedule[],
): BusFlows | undefined {
  let voltages = schedule.map(({ heldVoltagePu = 1 }) => polar(heldVoltagePu, 0));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const terms = powerTerms(admittance, voltages);
    const powers = terms.map((row) => row.reduce(add, ZERO));
    const mismatch = schedule.flatMap(({ power, heldVoltagePu, slack }, bus) => [
      slack ? 0 : power.re - powers[bus].re,
      heldVoltagePu === undefined ? power.im - powers[bus].im : 0,
    ]);
    if (mismatch.every((value) => Math.abs(value) < TOLERANCE_PU)) return { voltages, powers };
    const factors = new LuDecomposition(jacobian(terms, powers, schedule));
    if (factors.isSingular()) return undefined;
    const step = factors.solve(Matrix.columnVector(mismatch)).to1DArray();
    voltages = voltages.map((voltage, bus) => multiply(voltage, polar(1 + step[2 * bus + 1], step[2 * bus])));
  }
  return undefined;
}

/** Vᵢ · conj(Yᵢₖ Vₖ), whose sum over k is the power injected at bus i. */
function powerTerms(admittance: readonly (readonly Complex[])[], voltages: readonly Complex[]): Complex[][] {
  return admittance.map((row, bus) =>
    row.map((entry, other) => {
      const current = multiply(entry, voltages[other]);
      return multiply(voltages[bus], { re: current.re, im: -current.im });
    }),
  );
}

/** The unknowns are each bus's angle and relative change in magnitude. A fixed one keeps a unit row. */
function jacobian(terms: Complex[][], powers: Complex[], schedule: readonly BusSchedule[]): Matrix {
  const matrix = Matrix.eye(2 * schedule.length);
  for (const [bus, { slack, heldVoltagePu }] of schedule.entries()) {
    terms[bus].forEach((term, other) => {
      const own = other === bus ? powers[bus] : ZERO;
      if (!slack) {
        matrix.set(2 * bus, 2 * other, term.im - own.im);
        matrix.set(2 * bus, 2 * other + 1, term.re + own.re);
      }
      if (heldVoltagePu === undefined) {
        matrix.set(2 * bus + 1, 2 * other, own.re - term.re);
        matrix.set(2 * bus + 1, 2 * other + 1, term.im + own.im);
      }
    });
  }
  return matrix;
}
