import { type Complex, multiply, polar } from "./complex.js";
import { type BusFlows, type BusSchedule, newtonPowerFlow } from "./newton-power-flow.js";
import type { ReducedNetwork } from "./reduce-network.js";
import { identity, solveLinear } from "./solve-linear.js";

/** The equations have solutions at low voltages too, at which no grid runs. One under this may be such. */
const DOUBTFUL_PU = 0.85;
const LOADING_STEPS = 8;

/**
 * The power flow that a grid reaches from no load. It starts from the angles that the transformers set. If that
 * finds no solution or a doubtful one, the injections are raised from zero in steps.
 */
export function coldPowerFlow(
  { admittance, shifts }: ReducedNetwork,
  schedule: readonly BusSchedule[],
): BusFlows | undefined {
  const slackShift = shifts[schedule.findIndex(({ slack }) => slack)] ?? 0;
  const start = schedule.map(({ heldVoltagePu = 1 }, bus) => polar(heldVoltagePu, shifts[bus] - slackShift));
  const direct = newtonPowerFlow(admittance, schedule, start);
  if (direct?.voltages.every(({ re, im }) => Math.hypot(re, im) > DOUBTFUL_PU)) return direct;
  let flows: BusFlows | undefined;
  for (let step = 1; step <= LOADING_STEPS; step++) {
    const share = { re: step / LOADING_STEPS, im: 0 };
    const loaded = schedule.map((bus) => ({ ...bus, power: multiply(bus.power, share) }));
    flows = newtonPowerFlow(admittance, loaded, flows?.voltages ?? unloaded(admittance, schedule, start));
    if (!flows) return direct;
  }
  return flows;
}

/** The voltages with no injection at the buses that hold none, which makes the equations linear. */
function unloaded(
  admittance: ReducedNetwork["admittance"],
  schedule: readonly BusSchedule[],
  start: readonly Complex[],
): readonly Complex[] {
  const size = 2 * schedule.length;
  const [matrix, values] = [identity(size), new Float64Array(size)];
  schedule.forEach(({ heldVoltagePu }, bus) => {
    if (heldVoltagePu !== undefined) return values.set([start[bus].re, start[bus].im], 2 * bus);
    matrix.set(
      admittance[bus].flatMap(({ re, im }) => [re, -im]),
      2 * bus * size,
    );
    matrix.set(
      admittance[bus].flatMap(({ re, im }) => [im, re]),
      (2 * bus + 1) * size,
    );
  });
  return solveLinear(matrix, values)
    ? start.map((_, bus) => ({ re: values[2 * bus], im: values[2 * bus + 1] }))
    : start;
}
