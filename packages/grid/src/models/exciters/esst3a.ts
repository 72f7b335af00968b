import { defineModel } from "../define-model.js";
import { compoundSource } from "./rectifier.js";
import { VoltageError } from "./voltage-error.js";

/** IEEE type ST3A: a compound source, with an inner loop on the field voltage. */
export const ESST3A = defineModel({
  role: "exciter",
  parameters: "TR VIMAX VIMIN KM TC TB KA TA VRMAX VRMIN KG KP KI VBMAX KC XL VGMAX THETAP TM VMMAX VMMIN",
  positive: ["KA", "KM", "KP", "VBMAX"],
  start(values, unit, states) {
    const { TR, VIMAX, VIMIN, KM, TC, TB, KA, TA, VRMAX, VRMIN, KG, VBMAX, VGMAX, TM, VMMAX, VMMIN } = values;
    const source = compoundSource(values, unit);
    const firing = unit.fieldVoltage / Math.min(source(), VBMAX);
    const regulated = firing / KM + Math.min(KG * unit.fieldVoltage, VGMAX);
    const error = new VoltageError(TR, regulated / KA, unit, states);
    const limit = states.lag(0, regulated / KA, [VIMIN, VIMAX]);
    const compensator = states.leadLag(TC, TB, regulated / KA);
    const regulator = states.lag(TA, regulated, [VRMIN, VRMAX]);
    const inner = states.servo(TM, firing, [VMMIN, VMMAX]);
    return {
      run() {
        unit.fieldVoltage = inner.output * Math.min(source(), VBMAX);
        const call = regulator.pass(KA * compensator.pass(limit.pass(error.read())));
        inner.pass(KM * (call - Math.min(KG * unit.fieldVoltage, VGMAX)));
      },
    };
  },
});
