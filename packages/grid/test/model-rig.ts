import { clamp } from "../src/dynamics/clamp.js";
import { MODELS } from "../src/models/registry.js";
import { States } from "../src/models/states.js";
import { Unit } from "../src/models/unit.js";

const STEP_SECONDS = 0.004;

/** Values from "K=20 T1=0.1". */
export const valuesOf = (text) =>
  Object.fromEntries(text.split(" ").map((pair) => [pair.split("=")[0], Number(pair.split("=")[1])]));

/**
 * Runs one model by itself with fine Runge–Kutta steps, and gives the change of one signal at each. Parameters that
 * are left out are zero. `drive` is given the time and the unit, and sets its inputs.
 */
export function runModel(name, values, output, seconds, drive, signals = {}) {
  const model = MODELS.get(name)!;
  const states = new States();
  const unit = Object.assign(new Unit(100), {
    ...{
      voltage: 1,
      activePower: 0.6,
      reactivePower: 0.2,
      mechanicalPower: 0.6,
      fieldVoltage: 2,
      fieldCurrent: 2,
    },
    ...{ activeCommand: 0.6, reactiveCommand: 0.2, activeOrder: 0.6, reactiveOrder: 0.2, reactance: 0.3 },
    ...{ torque: 0.6, damping: 0, inertiaSeconds: 4, ...signals },
  });
  const equations = model.start(
    { ...Object.fromEntries(model.parameters.map((key) => [key, 0])), ...values },
    unit,
    states,
  );
  const ratesAt = (state, time) => {
    Object.assign(states.frame, { state, rates: new Float64Array(state.length) });
    if (time >= 0) drive(time, unit, rest);
    equations.inject?.();
    equations.sense?.();
    equations.run();
    return states.frame.rates;
  };
  const move = (state, rates, length) =>
    state.map((value, at) => {
      const rate = clamp(rates[at], states.frame.falls[at], states.frame.rises[at]);
      return clamp(value + length * rate, states.lows[at], states.highs[at]);
    });
  let state = Float64Array.from(states.resting);
  const drift = Math.max(0, ...ratesAt(state, -1).map(Math.abs));
  const rest = { ...unit };
  const changes = [];
  for (let step = 0; step <= seconds / STEP_SECONDS; step++) {
    const time = step * STEP_SECONDS;
    const first = ratesAt(state, time);
    changes.push(unit[output] - rest[output]);
    const second = ratesAt(move(state, first, STEP_SECONDS / 2), time + STEP_SECONDS / 2);
    const third = ratesAt(move(state, second, STEP_SECONDS / 2), time + STEP_SECONDS / 2);
    const fourth = ratesAt(move(state, third, STEP_SECONDS), time + STEP_SECONDS);
    state = move(
      state,
      first.map((rate, at) => (rate + 2 * (second[at] + third[at]) + fourth[at]) / 6),
      STEP_SECONDS,
    );
  }
  return {
    drift,
    at: (time) => changes[Math.round(time / STEP_SECONDS)],
    /** The Laplace transform of the change, by Simpson's rule. */
    transform: (s) =>
      changes.reduce(
        (sum, change, step) =>
          sum + (step === 0 ? 1 : 2 + 2 * (step % 2)) * change * Math.exp(-s * step * STEP_SECONDS),
        0,
      ) *
      (STEP_SECONDS / 3),
  };
}
