import { defineModel } from "../define-model.js";
import { placeRotor } from "./stator.js";

/** A constant voltage behind the machine's reactance, which a RAW file gives and the DYR record does not. */
export const GENCLS = defineModel({
  role: "generator",
  parameters: "H D",
  start(_, unit) {
    placeRotor(unit, unit.reactance);
    unit.fieldVoltage = unit.fieldCurrent = unit.quadratureEmf;
    return { run: () => undefined };
  },
});
