import { defineModel } from "../define-model.js";
import { ProportionalIntegral } from "../proportional-integral.js";
import { Saturation } from "../saturation.js";
import { compoundSource } from "./rectifier.js";
import { VoltageError } from "./voltage-error.js";

/** A PI regulator on a compound source, or on none when KP and KI are zero. With a TE, it drives a rotating exciter. */
export const EXPIC1 = defineModel({
  role: "exciter",
  parameters:
    "TR KA TA1 VR1 VR2 TA2 TA3 TA4 VRMAX VRMIN KF TF1 TF2 EFDMAX EFDMIN KE TE E1 SE1 E2 SE2 KP KI KC",
  start(values, unit, states) {
    const { TR, KA, TA1, VR1, VR2, TA2, TA3, TA4, VRMAX, VRMIN, KF, TF1, TF2, EFDMAX, EFDMIN, KE, TE } =
      values;
    const source = values.KP === 0 && values.KI === 0 ? (): number => 1 : compoundSource(values, unit);
    const saturation = new Saturation(values.E1, values.SE1, values.E2, values.SE2);
    const excitation = (emf: number): number => (KE + saturation.at(emf)) * emf;
    const field = TE > 0 ? states.integrator(unit.fieldVoltage) : undefined;
    const drive = field ? excitation(unit.fieldVoltage) : unit.fieldVoltage;
    const rest = drive / source();
    const error = new VoltageError(TR, 0, unit, states);
    const regulator = new ProportionalIntegral(KA * TA1, KA, rest, [VR2, VR1], states);
    const compensator = states.leadLag(TA3, Math.max(TA2, TA4), rest);
    const lag = states.lag(Math.min(TA2, TA4), rest);
    const [limit, ceiling] = [states.lag(0, rest, [VRMIN, VRMAX]), states.lag(0, drive, [EFDMIN, EFDMAX])];
    const feedback = states.washout(KF, TF1, rest);
    const feedbackLag = KF === 0 ? undefined : states.servo(TF2, 0);
    return {
      run() {
        const call = regulator.pass(error.read() - (feedbackLag ? feedbackLag.output : 0));
        const regulated = limit.pass(lag.pass(compensator.pass(call)));
        feedbackLag?.pass(feedback.pass(regulated));
        const driven = ceiling.pass(regulated * source());
        unit.fieldVoltage = field ? field.pass((driven - excitation(field.output)) / TE) : driven;
      },
    };
  },
});
