import { clamp } from "../../dynamics/clamp.js";
import { defineModel } from "../define-model.js";

/**
 * A converter as a source of current, which follows its commands with a lag and limited rates. At a low voltage its
 * active current is cut back, and at a high one it draws reactive current. Both act on the filtered voltage.
 */
export const REGCA1 = defineModel({
  role: "converter",
  parameters: "Lvplsw Tg Rrpwr Brkpt Zerox Lvpl1 Volim Lvpnt1 Lvpnt0 Iolim Tfltr Khv Iqrmax Iqrmin Accel",
  positive: ["Rrpwr"],
  start(values, unit, states) {
    const { Lvplsw, Tg, Rrpwr, Brkpt, Zerox, Lvpl1, Lvpnt0, Iolim, Tfltr, Khv, Iqrmax, Iqrmin } = values;
    const [Lvpnt1] = states.admit(unit.voltage, [values.Lvpnt1, Infinity]);
    const [, Volim] = states.admit(unit.voltage, [-Infinity, values.Volim]);
    unit.activeCommand = unit.activePower / unit.voltage;
    unit.reactiveCommand = unit.reactivePower / unit.voltage;
    const [active, reactive] = [states.servo(Tg, unit.activeCommand), states.servo(Tg, unit.reactiveCommand)];
    const meter = states.servo(Tfltr, unit.voltage);
    // The limit on the reactive current's rate holds back its return after a fault, in the sense that it rests in.
    const rise = unit.reactivePower > 0 && Iqrmax > 0 ? Iqrmax : Infinity;
    const fall = unit.reactivePower < 0 && Iqrmin < 0 ? Iqrmin : -Infinity;
    const knee = Math.min(Brkpt, unit.voltage);
    return {
      inject() {
        const voltage = meter.output;
        const share = voltage >= Lvpnt1 ? 1 : clamp((voltage - Lvpnt0) / (Lvpnt1 - Lvpnt0), 0, 1);
        unit.activeCurrent = share * active.output;
        unit.reactiveCurrent =
          voltage > Volim ? Math.max(reactive.output - Khv * (voltage - Volim), Iolim) : reactive.output;
      },
      run() {
        const voltage = meter.pass(unit.voltage);
        const most =
          Lvplsw !== 0 && voltage < knee
            ? Lvpl1 * clamp((voltage - Zerox) / (Brkpt - Zerox), 0, 1)
            : Infinity;
        active.passAtMost(unit.activeCommand < most ? unit.activeCommand : most, -Infinity, Rrpwr);
        reactive.passAtMost(unit.reactiveCommand, fall, rise);
      },
    };
  },
});
