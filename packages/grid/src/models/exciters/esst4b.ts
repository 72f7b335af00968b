import { defineModel } from "../define-model.js";
import { ProportionalIntegral } from "../proportional-integral.js";
import { compoundSource } from "./rectifier.js";
import { VoltageError } from "./voltage-error.js";

/** IEEE type ST4B: a compound source, with PI regulators of the terminal voltage and of the field voltage. */
export const ESST4B = defineModel({
  role: "exciter",
  parameters: "TR KPR KIR VRMAX VRMIN TA KPM KIM VMMAX VMMIN KG KP KI VBMAX KC XL THETAP",
  positive: ["KP", "VBMAX"],
  start(values, unit, states) {
    const { TR, KPR, KIR, VRMAX, VRMIN, TA, KPM, KIM, VMMAX, VMMIN, KG, VBMAX } = values;
    const source = compoundSource(values, unit);
    const firing = unit.fieldVoltage / Math.min(source(), VBMAX);
    // Without an integral, the inner regulator needs a standing error.
    const standing = KIM === 0 && KPM !== 0 ? firing / KPM : 0;
    const regulated = standing + KG * unit.fieldVoltage;
    const error = new VoltageError(TR, 0, unit, states);
    const outer = new ProportionalIntegral(KPR, KIR, regulated, [VRMIN, VRMAX], states);
    const lag = states.lag(TA, regulated);
    const inner =
      standing === 0 ? new ProportionalIntegral(KPM, KIM, firing, [VMMIN, VMMAX], states) : undefined;
    const limit = KG === 0 ? states.lag(0, firing, [VMMIN, VMMAX]) : states.servo(0, firing, [VMMIN, VMMAX]);
    return {
      run() {
        const supply = Math.min(source(), VBMAX);
        const call = lag.pass(outer.pass(error.read())) - (KG === 0 ? 0 : KG * limit.output * supply);
        unit.fieldVoltage = supply * limit.pass(inner ? inner.pass(call) : KPM * call);
      },
    };
  },
});
