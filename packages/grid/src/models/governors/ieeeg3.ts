import { clamp } from "../../dynamics/clamp.js";
import { defineModel } from "../define-model.js";

/** The IEEE mechanical hydro governor: a pilot valve and a gate with two droops, on a linearised turbine. */
export const IEEEG3 = defineModel({
  role: "governor",
  parameters: "TG TP Uo Uc PMAX PMIN sigma delta TR TW a11 a13 a21 a23",
  positive: ["TG", "TR", "TW", "a11", "a23"],
  droop: "sigma",
  start({ TG, TP, Uo, Uc, PMAX, PMIN, sigma, delta, TR, TW, a11, a13, a21, a23 }, unit, states) {
    const rest = unit.mechanicalPower / a23;
    const pilot = states.lag(TP, 0);
    const gate = states.integrator(rest, [PMIN, unit.ceiling(rest, PMAX)]);
    const dashpot = states.washout(delta * TR, TR, rest);
    const turbine = states.leadLag((a11 - (a13 * a21) / a23) * TW, a11 * TW, rest);
    return {
      run() {
        const error = sigma * (rest - gate.output) - dashpot.pass(gate.output) - unit.speed;
        unit.mechanicalPower =
          a23 * turbine.pass(gate.pass(clamp(pilot.pass(error / TG), -Math.abs(Uc), Uo)));
      },
    };
  },
});
