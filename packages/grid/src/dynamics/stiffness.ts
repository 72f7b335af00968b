import type { States } from "../models/states.js";
import { TERMS } from "./bus-demand.js";
import type { Stiffness } from "./exponential-stepper.js";
import type { ModelledConverter } from "./modelled-converter.js";
import type { ModelledMachine } from "./modelled-machine.js";

const NUDGE = 1e-7;
/** The error that a step may leave in a state, as a share of its size at rest or else of 1 pu. */
const TOLERANCE = 0.02;
const SMOOTHED_TOLERANCE = 0.1;
const SPEED_TOLERANCE_PU = 1e-4;
const LINK_TOLERANCE_MW = 1;

/**
 * Finds how fast each state decays by nudging it, with its unit at rest on a fixed voltage. So a model need not
 * say, and a loop with no other state in it is counted too. The states of links follow those of the units.
 */
export function measureStiffness(
  states: States,
  machines: readonly ModelledMachine[],
  converters: readonly ModelledConverter[],
  voltages: Float64Array,
  linkRates: readonly number[],
): Stiffness {
  const { frame, resting } = states;
  const extend = (values: readonly number[], forLinks: number): Float64Array =>
    Float64Array.from([...values, ...linkRates.map(() => forLinks)]);
  const decays = extend(
    resting.map(() => 0),
    0,
  );
  const tolerances = extend(
    resting.map(
      (value, at) => (states.smoothed[at] ? SMOOTHED_TOLERANCE : TOLERANCE) * Math.max(1, Math.abs(value)),
    ),
    LINK_TOLERANCE_MW,
  );
  const [unused, centre] = [new Float64Array((TERMS * voltages.length) / 2), new Float64Array(1)];
  [frame.state, frame.rates] = [Float64Array.from(resting), new Float64Array(resting.length)];
  for (const each of [...machines, ...converters]) {
    const { rating } = each;
    each.rating = 1;
    const rateAt = (at: number, value: number): number => {
      frame.state[at] = value;
      each.inject(unused);
      each.run(voltages, centre);
      frame.state[at] = resting[at];
      return frame.rates[at];
    };
    for (let at = each.unit.firstState; at < each.unit.endState; at++) {
      decays[at] = Math.max(
        0,
        (rateAt(at, resting[at] - NUDGE) - rateAt(at, resting[at] + NUDGE)) / (2 * NUDGE),
      );
    }
    each.rating = rating;
  }
  for (const { angleAt } of machines) tolerances.set([TOLERANCE, SPEED_TOLERANCE_PU], angleAt);
  decays.set(linkRates, resting.length);
  const { falls, rises } = frame;
  return {
    decays,
    tolerances,
    servos: Int32Array.from(states.servos),
    falls,
    rises,
    lows: extend(states.lows, -Infinity),
    highs: extend(states.highs, Infinity),
  };
}
