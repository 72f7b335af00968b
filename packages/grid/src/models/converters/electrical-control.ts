import { clamp } from "../../dynamics/clamp.js";
import { interpolate, risingPoints } from "../curve.js";
import { deadband } from "../deadband.js";
import { defineModel, type Equations, type Values } from "../define-model.js";
import { ProportionalIntegral } from "../proportional-integral.js";
import type { States } from "../states.js";
import type { Unit } from "../unit.js";

const DIP = "Vdip Vup Trv dbd1 dbd2 Kqv Iqh1 Iql1 Vref0";
const REACTIVE = "Tp QMax QMin VMAX VMIN Kqp Kqi Kvp Kvi";
const ACTIVE = "Tiq dPmax dPmin PMAX PMIN Imax Tpord";

type Common = Values<`PFFLAG VFLAG QFLAG PQFLAG ${typeof DIP} ${typeof REACTIVE} ${typeof ACTIVE}`>;
type Curve = readonly (readonly [voltage: number, current: number])[];

/** The reactive current that holds the ordered reactive power, power factor or voltage, given its limit. */
function reactiveControl(
  values: Common,
  unit: Unit,
  states: States,
): (voltage: number, most: number, dip: boolean) => number {
  const { PFFLAG, VFLAG, QFLAG, Tp, QMax, QMin, VMAX, VMIN, Kqp, Kqi, Kvp, Kvi, Tiq } = values;
  const { voltage: restVoltage, activePower, reactivePower, reactiveCommand } = unit;
  const holdsVoltage = QFLAG !== 0 && VFLAG === 0;
  unit.reactiveOrder = holdsVoltage ? restVoltage : reactivePower;
  const meter = PFFLAG !== 0 && !holdsVoltage && activePower !== 0 ? states.lag(Tp, activePower) : undefined;
  const order = (): number =>
    meter ? (meter.pass(unit.activePower) * reactivePower) / activePower : unit.reactiveOrder;
  if (QFLAG === 0) {
    const lag = states.servo(Tiq, reactiveCommand);
    return (voltage, _, dip) => lag.passAtMost(order() / voltage, dip ? 0 : -Infinity, dip ? 0 : Infinity);
  }
  const limit = states.lag(0, unit.reactiveOrder, holdsVoltage ? [VMIN, VMAX] : [QMin, QMax]);
  const outer = holdsVoltage
    ? undefined
    : new ProportionalIntegral(Kqp, Kqi, restVoltage, [VMIN, VMAX], states);
  const integral = states.integrator(reactiveCommand);
  return (voltage, most, dip) => {
    const ordered = limit.pass(order());
    const error = (outer ? outer.pass(ordered - unit.reactivePower, dip) : ordered) - voltage;
    return clamp(Kvp * error + integral.passWithin(dip ? 0 : Kvi * error, -most, most), -most, most);
  };
}

/** Turns orders into currents, within a limit on their sum that gives one of them priority. */
function start(
  values: Common,
  unit: Unit,
  states: States,
  reactiveCurve: Curve = [],
  activeCurve: Curve = [],
): Equations {
  const { PQFLAG, Vdip, Vup, Trv, dbd1, dbd2, Kqv, Iqh1, Iql1, dPmax, dPmin, PMAX, PMIN, Tpord } = values;
  const reference = values.Vref0 || unit.voltage;
  const support = (voltage: number): number =>
    clamp(Kqv * deadband(reference - voltage, dbd1, dbd2), Iql1, Iqh1);
  const restingSupport = support(unit.voltage);
  const [, Imax] = states.admit(Math.hypot(unit.activeCommand, unit.reactiveCommand), [0, values.Imax]);
  const limitOn = (curve: Curve, voltage: number, rest: number): number =>
    curve.length > 1 ? clamp(interpolate(curve, voltage), rest, Imax) : +Imax;
  const [restActive, restReactive] = [unit.activeCommand, Math.abs(unit.reactiveCommand)];
  unit.activeOrder = unit.activePower;
  const meter = states.lag(Trv, unit.voltage);
  const power = states.servo(Tpord, unit.activePower, [PMIN, PMAX]);
  const reactive = reactiveControl(values, unit, states);
  return {
    run() {
      const voltage = Math.max(meter.pass(unit.voltage), 0.01);
      const dip = unit.voltage < Vdip || unit.voltage > Vup;
      const wanted = power.passAtMost(unit.activeOrder, dip ? 0 : +dPmin, dip ? 0 : +dPmax) / voltage;
      const active = clamp(wanted, 0, limitOn(activeCurve, voltage, restActive));
      const left = PQFLAG === 0 ? +Imax : Math.sqrt(Imax * Imax - active * active);
      const most = Math.min(left, limitOn(reactiveCurve, voltage, restReactive));
      const command = clamp(reactive(voltage, most, dip) + support(voltage) - restingSupport, -most, most);
      unit.reactiveCommand = command;
      unit.activeCommand =
        PQFLAG === 0 ? Math.min(active, Math.sqrt(Imax * Imax - command * command)) : active;
    },
  };
}

/** The electrical control of a solar plant. */
export const REECB1 = defineModel({
  role: "electrical control",
  parameters: `BUSR PFFLAG VFLAG QFLAG PQFLAG ${DIP} ${REACTIVE} ${ACTIVE}`,
  caveat: ({ BUSR }) => BUSR !== 0 && "it measures at its own bus",
  start,
});

/** That of a wind plant, whose limits on the currents follow the voltage. */
export const REECA1 = defineModel({
  role: "electrical control",
  parameters: `BUSR PFFLAG VFLAG QFLAG PFLAG PQFLAG ${DIP} Iqfrz Hold1 Hold2 ${REACTIVE} Vbias ${ACTIVE} Vq1 Iq1 Vq2 Iq2 Vq3 Iq3 Vq4 Iq4 Vp1 Ip1 Vp2 Ip2 Vp3 Ip3 Vp4 Ip4`,
  caveat: () => "it measures at its own bus, holds no current after a dip, and has no drive train",
  start(values, unit, states) {
    const { Vq1, Iq1, Vq2, Iq2, Vq3, Iq3, Vq4, Iq4, Vp1, Ip1, Vp2, Ip2, Vp3, Ip3, Vp4, Ip4 } = values;
    const reactiveCurve = risingPoints(Vq1, Iq1, Vq2, Iq2, Vq3, Iq3, Vq4, Iq4);
    return start(values, unit, states, reactiveCurve, risingPoints(Vp1, Ip1, Vp2, Ip2, Vp3, Ip3, Vp4, Ip4));
  },
});
