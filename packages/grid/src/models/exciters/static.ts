import { clamp } from "../../dynamics/clamp.js";
import { defineModel, type Equations, type Values } from "../define-model.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";
import { VoltageError } from "./voltage-error.js";

type Common = Values<"TR VIMAX VIMIN TC TB KA TA VRMAX VRMIN KC KF TF">;
type Optional = Partial<Values<"TC1 TB1 VAMAX VAMIN KLR ILR">>;

/** A controlled rectifier fed from the terminals, whose ceiling falls with the field current. */
function start(values: Common & Optional, unit: Unit, states: States): Equations {
  const { TR, VIMAX, VIMIN, TC, TB, KA, TA, VRMAX, VRMIN, KC, KF, TF } = values;
  const { TC1 = 0, TB1 = 0, VAMAX = Infinity, VAMIN = -Infinity, KLR = 0, ILR = 0 } = values;
  const restraint = (): number => (unit.fieldCurrent > ILR ? KLR * (unit.fieldCurrent - ILR) : 0);
  const rest = unit.fieldVoltage;
  const amplified = rest + restraint();
  const [low] = states.admit(rest / unit.voltage, [VRMIN, Infinity]);
  const [, high] = states.admit((rest + KC * unit.fieldCurrent) / unit.voltage, [-Infinity, VRMAX]);
  const error = new VoltageError(TR, amplified / KA, unit, states);
  const limit = states.lag(0, amplified / KA, [VIMIN, VIMAX]);
  const [first, second] = [states.leadLag(TC, TB, amplified / KA), states.leadLag(TC1, TB1, amplified / KA)];
  const amplifier = states.servo(TA, amplified, [VAMIN, VAMAX]);
  const feedback = states.washout(KF, TF, rest);
  return {
    run() {
      const call = amplifier.output - restraint();
      amplifier.pass(KA * second.pass(first.pass(limit.pass(error.read() - feedback.pass(call)))));
      unit.fieldVoltage = clamp(call, low * unit.voltage, high * unit.voltage - KC * unit.fieldCurrent);
    },
  };
}

/** IEEE type ST1 of 1981. */
export const EXST1 = defineModel({
  role: "exciter",
  parameters: "TR VIMAX VIMIN TC TB KA TA VRMAX VRMIN KC KF TF",
  positive: ["KA"],
  start,
});

/** IEEE type ST1A. */
export const ESST1A = defineModel({
  role: "exciter",
  parameters: "UEL VOS TR VIMAX VIMIN TC TB TC1 TB1 KA TA VAMAX VAMIN VRMAX VRMIN KC KF TF KLR ILR",
  positive: ["KA"],
  caveat: ({ VOS }) => VOS === 2 && "a stabiliser acts at its input",
  start,
});
