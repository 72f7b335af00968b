import { clamp } from "../../dynamics/clamp.js";
import { deadband } from "../deadband.js";
import { defineModel, type Values } from "../define-model.js";
import { ProportionalIntegral } from "../proportional-integral.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";

const PARAMETERS =
  "IBUS IFROM ITO CKT VCFlag RefFlag Fflag Tfltr Kp Ki Tft Tfv Vfrz Rc Xc Kc emax emin dbd1 dbd2 Qmax Qmin Kpg Kig Tp fdbd1 fdbd2 femax femin Pmax Pmin Tg Ddn Dup";

/** Orders the power at rest, with a droop on each side of a deadband in the bus's frequency. */
function frequencyResponse(values: Values<typeof PARAMETERS>, unit: Unit, states: States): () => void {
  const { Kpg, Kig, Tp, fdbd1, fdbd2, femax, femin, Pmax, Pmin, Tg, Ddn, Dup } = values;
  const rest = unit.activePower;
  const meter = states.lag(Tp, rest);
  const regulator = new ProportionalIntegral(Kpg, Kig, rest, [Pmin, Pmax], states);
  const lag = states.lag(Tg, rest);
  unit.needsBusFrequency ||= Ddn !== 0 || Dup !== 0;
  return () => {
    const shortfall = deadband(-unit.busFrequency, fdbd1, fdbd2);
    const error = rest - meter.pass(unit.activePower) + shortfall * (shortfall > 0 ? Dup : Ddn);
    unit.activeOrder = lag.pass(regulator.pass(clamp(error, femin, femax)));
  };
}

/** The control of a whole plant: of its voltage or reactive power, and with `Fflag` of its power by the frequency. */
export const REPCA1 = defineModel({
  role: "plant control",
  parameters: PARAMETERS,
  caveat: ({ IBUS, IFROM }) => (IBUS !== 0 || IFROM !== 0) && "it measures at its own terminals",
  start(values, unit, states) {
    const { VCFlag, RefFlag, Fflag, Tfltr, Kp, Ki, Tft, Tfv, Vfrz, Rc, Xc, Kc, emax, emin, dbd1, dbd2 } =
      values;
    const measureVoltage = (): number => {
      const { voltage, activePower, reactivePower } = unit;
      if (VCFlag === 0) return voltage + Kc * reactivePower;
      const along = voltage - (Rc * activePower + Xc * reactivePower) / voltage;
      return Math.hypot(along, (Xc * activePower - Rc * reactivePower) / voltage);
    };
    const [setPoint, rest] = [RefFlag === 0 ? unit.reactivePower : measureVoltage(), unit.reactiveOrder];
    // The order may be a voltage, and the limits are then on its change.
    const offset = rest === unit.reactivePower ? 0 : rest;
    const meter = states.lag(Tfltr, setPoint);
    const regulator = new ProportionalIntegral(Kp, Ki, rest - offset, [values.Qmin, values.Qmax], states);
    const compensator = states.leadLag(Tft, Tfv, rest - offset);
    const respond = Fflag === 0 ? undefined : frequencyResponse(values, unit, states);
    return {
      run() {
        const measured = meter.pass(RefFlag === 0 ? unit.reactivePower : measureVoltage());
        const error = clamp(deadband(setPoint - measured, dbd1, dbd2), emin, emax);
        unit.reactiveOrder = offset + compensator.pass(regulator.pass(error, unit.voltage < Vfrz));
        respond?.();
      },
    };
  },
});
