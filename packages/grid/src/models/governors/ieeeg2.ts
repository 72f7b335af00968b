import { defineModel } from "../define-model.js";

/** The IEEE linear hydro turbine: a lead and two lags, a limit on the power, and the water column. */
export const IEEEG2 = defineModel({
  role: "governor",
  parameters: "K T1 T2 T3 PMAX PMIN T4",
  gain: "K",
  start({ K, T1, T2, T3, PMAX, PMIN, T4 }, unit, states) {
    const rest = unit.mechanicalPower;
    const compensator = states.leadLag(T2, Math.max(T1, T3), 0);
    const servo = states.lag(Math.min(T1, T3), 0);
    const limit = states.lag(0, rest, [PMIN, unit.ceiling(rest, PMAX)]);
    const water = states.leadLag(-T4, T4 / 2, rest);
    return {
      run() {
        unit.mechanicalPower = water.pass(limit.pass(rest - K * servo.pass(compensator.pass(unit.speed))));
      },
    };
  },
});
