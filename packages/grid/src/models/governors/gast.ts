import { defineModel } from "../define-model.js";

/** A gas turbine, whose fuel is the lower of what the droop calls for and what the exhaust temperature allows. */
export const GAST = defineModel({
  role: "governor",
  parameters: "R T1 T2 T3 AT KT VMAX VMIN Dturb",
  positive: ["R"],
  droop: "R",
  start({ R, T1, T2, T3, AT, KT, VMAX, VMIN, Dturb }, unit, states) {
    const rest = unit.mechanicalPower;
    const [, loadLimit] = states.admit(rest, [-Infinity, AT]);
    const valve = states.lag(T1, rest, [VMIN, unit.ceiling(rest, VMAX)]);
    const fuel = states.lag(T2, rest);
    const exhaust = states.servo(T3, rest);
    return {
      run() {
        const call = rest - unit.speed / R;
        const allowed = loadLimit + KT * (loadLimit - exhaust.output);
        const flow = fuel.pass(valve.pass(call < allowed ? call : allowed));
        exhaust.pass(flow);
        unit.mechanicalPower = flow - Dturb * unit.speed;
      },
    };
  },
});
