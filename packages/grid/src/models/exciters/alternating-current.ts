import { clamp } from "../../dynamics/clamp.js";
import { defineModel, type Equations, type Values } from "../define-model.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";
import { Alternator } from "./alternator.js";
import { VoltageError } from "./voltage-error.js";

type Common = Values<"TR TB TC KA TA VRMAX VRMIN TE KF TF KC KD KE E1 SE1 E2 SE2">;
type Optional = Partial<Values<"VAMAX VAMIN KB KH KL VLR">>;

/** A loop through the rate feedback that rings faster than this, in rad/s, would set the step of the whole grid. */
const FASTEST_LOOP = 40;

/** Whether the amplifier's lag only makes that loop ring. Without the lag it answers slower changes alike. */
function rings({ KA, KB = 1, KF, TF, TA, TE }: Common & Optional): boolean {
  return TA > 0 && TF > 0 && (KA * KB * KF) / (TF * TA * TE) > FASTEST_LOOP ** 2;
}

function caveat(values: Common & Optional): string | false {
  return rings(values) && "its amplifier has no lag, which would only ring at over 6 Hz";
}

/** A regulator with rate feedback on an alternator. Type 2 adds a second stage, and a limit on the excitation. */
function start(values: Common & Optional, unit: Unit, states: States): Equations {
  const { TR, TB, TC, KA, TA, VRMAX, VRMIN, KF, TF } = values;
  const { VAMAX = VRMAX, VAMIN = VRMIN, KB = 1, KH = 0, KL = 0, VLR = Infinity } = values;
  const alternator = new Alternator(values, unit, states);
  const { rest } = alternator;
  const amplified = rest / KB + KH * rest;
  const [low, high] = states.admit(rest, [VRMIN, VRMAX]);
  const [, most] = states.admit(KL > 0 ? rest + rest / (KL * KB) : 0, [-Infinity, KL > 0 ? VLR : Infinity]);
  const error = new VoltageError(TR, amplified / KA, unit, states);
  const compensator = states.leadLag(TC, TB, amplified / KA);
  const amplifier = states.lag(rings(values) ? 0 : TA, amplified, [VAMIN, VAMAX]);
  const feedback = states.washout(KF, TF, rest);
  return {
    run() {
      const excitation = alternator.excitation();
      const call =
        amplifier.pass(KA * compensator.pass(error.read() - feedback.pass(excitation))) - KH * excitation;
      const allowed = KL > 0 ? KL * (most - excitation) : Infinity;
      alternator.drive(clamp(KB * (call < allowed ? call : allowed), low, high) - excitation);
    },
  };
}

/** IEEE type AC1 of 1981. */
export const EXAC1 = defineModel({
  role: "exciter",
  parameters: "TR TB TC KA TA VRMAX VRMIN TE KF TF KC KD KE E1 SE1 E2 SE2",
  positive: ["KA", "TE"],
  caveat,
  start,
});

/** IEEE type AC1A. */
export const ESAC1A = defineModel({
  role: "exciter",
  parameters: "TR TB TC KA TA VAMAX VAMIN TE KF TF KC KD KE E1 SE1 E2 SE2 VRMAX VRMIN",
  positive: ["KA", "TE"],
  caveat,
  start,
});

/** IEEE type AC2 of 1981. */
export const EXAC2 = defineModel({
  role: "exciter",
  parameters: "TR TB TC KA TA VAMAX VAMIN KB VRMAX VRMIN TE KL KH KF TF KC KD KE VLR E1 SE1 E2 SE2",
  positive: ["KA", "KB", "TE"],
  caveat,
  start,
});

/** IEEE type AC2A. */
export const ESAC2A = defineModel({
  role: "exciter",
  parameters: "TR TB TC KA TA VAMAX VAMIN KB VRMAX VRMIN TE VFEMAX KH KF TF KC KD KE E1 SE1 E2 SE2",
  positive: ["KA", "KB", "TE"],
  caveat: (values) => caveat(values) || "its excitation has no limit VFEMAX",
  start,
});
