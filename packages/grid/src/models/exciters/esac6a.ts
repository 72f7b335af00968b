import { clamp } from "../../dynamics/clamp.js";
import { defineModel } from "../define-model.js";
import { Alternator } from "./alternator.js";
import { VoltageError } from "./voltage-error.js";

/** IEEE type AC6A: a regulator fed from the bus, on an alternator whose excitation is held back above a limit. */
export const ESAC6A = defineModel({
  role: "exciter",
  parameters: "TR KA TA TK TB TC VAMAX VAMIN VRMAX VRMIN TE VFELIM KH VHMAX TH TJ KC KD KE E1 SE1 E2 SE2",
  positive: ["KA", "TE"],
  start(values, unit, states) {
    const { TR, KA, TA, TK, TB, TC, VAMAX, VAMIN, VRMAX, VRMIN, VFELIM, KH, VHMAX, TH, TJ } = values;
    const alternator = new Alternator(values, unit, states);
    const restraint = (excitation: number): number => clamp(KH * (excitation - VFELIM), 0, VHMAX);
    const amplified = alternator.rest + restraint(alternator.rest);
    const [low, high] = states.admit(alternator.rest / unit.voltage, [VRMIN, VRMAX]);
    const error = new VoltageError(TR, amplified / KA, unit, states);
    const [first, second] = [states.leadLag(TK, TA, amplified), states.leadLag(TC, TB, amplified)];
    const limit = states.lag(0, amplified, [VAMIN, VAMAX]);
    const limiter = states.leadLag(TJ, TH, restraint(alternator.rest));
    return {
      run() {
        const excitation = alternator.excitation();
        const call =
          limit.pass(second.pass(first.pass(KA * error.read()))) - limiter.pass(restraint(excitation));
        alternator.drive(clamp(call, low * unit.voltage, high * unit.voltage) - excitation);
      },
    };
  },
});
