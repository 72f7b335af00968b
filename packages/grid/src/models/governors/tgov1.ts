import { defineModel } from "../define-model.js";

/** A steam turbine: droop, a limited valve, and a reheater as a lead-lag. */
export const TGOV1 = defineModel({
  role: "governor",
  parameters: "R T1 VMAX VMIN T2 T3 Dt",
  positive: ["R"],
  droop: "R",
  start({ R, T1, VMAX, VMIN, T2, T3, Dt }, unit, states) {
    const rest = unit.mechanicalPower;
    const valve = states.lag(T1, rest, [VMIN, unit.ceiling(rest, VMAX)]);
    const turbine = states.leadLag(T2, T3, rest);
    return {
      run() {
        unit.mechanicalPower = turbine.pass(valve.pass(rest - unit.speed / R)) - Dt * unit.speed;
      },
    };
  },
});
