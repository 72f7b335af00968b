import { defineModel, type Equations, type Values } from "../define-model.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";
import { VoltageError } from "./voltage-error.js";

const PARAMETERS = "TAoverTB TB K TE EMIN EMAX";

/** A lead-lag and a limited lag, whose output may follow the terminal voltage that feeds it. */
function start(values: Values<typeof PARAMETERS>, unit: Unit, states: States, busFed = false): Equations {
  const { TAoverTB, TB, K, TE, EMIN, EMAX } = values;
  const rest = unit.fieldVoltage / (busFed ? unit.voltage : 1);
  const error = new VoltageError(0, rest / K, unit, states);
  const compensator = states.leadLag(TAoverTB * TB, TB, rest / K);
  const field = states.lag(TE, rest, [EMIN, EMAX]);
  return {
    run() {
      unit.fieldVoltage = field.pass(K * compensator.pass(error.read())) * (busFed ? unit.voltage : 1);
    },
  };
}

/** The simplified exciter. */
export const SEXS = defineModel({ role: "exciter", parameters: PARAMETERS, positive: ["K"], start });

/** A thyristor bridge, fed from the bus or not. Its crowbar acts only on a negative field current. */
export const SCRX = defineModel({
  role: "exciter",
  parameters: `${PARAMETERS} CSWITCH rcOverRfd`,
  positive: ["K"],
  start: (values, unit, states) => start(values, unit, states, values.CSWITCH === 0),
});
