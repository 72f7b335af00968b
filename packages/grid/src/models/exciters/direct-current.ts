import { SHORTEST_SECONDS } from "../blocks.js";
import { defineModel, type Equations, type Model, type Values } from "../define-model.js";
import { Saturation } from "../saturation.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";
import { VoltageError } from "./voltage-error.js";

type Common = Values<"TR KA TA VRMAX VRMIN KE TE KF TF E1 SE1 E2 SE2">;

interface Form {
  /** The regulator's lead-lag. */
  readonly TB?: number;
  readonly TC?: number;
  /** Present when the rate feedback is taken from the regulator, through this further lag. */
  readonly TF2?: number;
  /** Whether the regulator's limits follow the terminal voltage. */
  readonly busFed?: boolean;
}

/** A regulator with rate feedback on a commutator exciter. A KE or a VRMAX of zero is worked out, as PSS/E does. */
function start(values: Common & Form, unit: Unit, states: States): Equations {
  const { TR, KA, TA, KF, TF, E1, SE1, E2, SE2, TB = 0, TC = 0, TF2, busFed } = values;
  const saturation = new Saturation(E1, SE1, E2, SE2);
  const rest = unit.fieldVoltage;
  const ceiling = values.VRMAX || (SE2 + Math.max(values.KE, 0)) * E2 || Infinity;
  const KE = values.KE || -saturation.at(rest);
  const drive = (KE + saturation.at(rest)) * rest;
  const floor = values.VRMAX === 0 ? -ceiling : values.VRMIN;
  const [low, high] = states.admit(drive / (busFed ? unit.voltage : 1), [floor, ceiling]);
  const error = new VoltageError(TR, drive / KA, unit, states);
  const compensator = states.leadLag(TC, TB, drive / KA);
  const regulator = states.servo(TA, drive, busFed ? undefined : [low, high]);
  const field = states.integrator(rest);
  const feedback = states.washout(KF, TF, TF2 === undefined ? rest : drive);
  const feedbackLag = states.lag(TF2 ?? 0, 0);
  const TE = values.TE || SHORTEST_SECONDS;
  return {
    run() {
      const { output } = field;
      const damping = feedbackLag.pass(feedback.pass(TF2 === undefined ? output : regulator.output));
      const call = KA * compensator.pass(error.read() - damping);
      const regulated = busFed
        ? regulator.passWithin(call, low * unit.voltage, high * unit.voltage)
        : regulator.pass(call);
      unit.fieldVoltage = field.pass((regulated - (KE + saturation.at(output)) * output) / TE);
    },
  };
}

function withLeadLag(busFed: boolean): Model {
  return defineModel({
    role: "exciter",
    parameters: "TR KA TA TB TC VRMAX VRMIN KE TE KF TF Switch E1 SE1 E2 SE2",
    positive: ["KA"],
    start: (values, unit, states) => start({ ...values, busFed }, unit, states),
  });
}

/** IEEE type DC1A, and its forerunner IEEEX1. */
export const ESDC1A = withLeadLag(false);

/** IEEE type DC2A, whose regulator is fed from the bus. */
export const ESDC2A = withLeadLag(true);

/** IEEE type 1 of 1968. */
export const IEEET1 = defineModel({
  role: "exciter",
  parameters: "TR KA TA VRMAX VRMIN KE TE KF TF Switch E1 SE1 E2 SE2",
  positive: ["KA"],
  start,
});

/** IEEE type 2 of 1968. */
export const IEEET2 = defineModel({
  role: "exciter",
  parameters: "TR KA TA VRMAX VRMIN KE TE KF TF TF2 E1 SE1 E2 SE2",
  positive: ["KA"],
  start,
});
