import { defineModel } from "../define-model.js";
import { shaftShare, STEAM_PARAMETERS, steamFault, steamStages } from "./steam-stages.js";

/** The IEEE steam turbine: a lead-lag, a valve limited in speed and position, and four stages. */
export const IEEEG1 = defineModel({
  role: "governor",
  parameters: STEAM_PARAMETERS,
  gain: "K",
  fault: steamFault,
  start(values, unit, states) {
    const { K, T1, T2, T3, Uo, Uc, PMAX, PMIN } = values;
    const rest = unit.mechanicalPower / shaftShare(values);
    const closing = -Math.abs(Uc);
    const compensator = states.leadLag(T2, T1, 0);
    const valve = states.servo(T3, rest, [PMIN, unit.ceiling(rest, PMAX)]);
    const turbine = steamStages(values, rest, states);
    return {
      run() {
        unit.mechanicalPower = turbine(
          valve.passAtMost(rest - K * compensator.pass(unit.speed), closing, Uo),
        );
      },
    };
  },
});
