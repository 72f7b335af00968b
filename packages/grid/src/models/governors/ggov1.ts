import { clamp } from "../../dynamics/clamp.js";
import { deadband } from "../deadband.js";
import { defineModel } from "../define-model.js";

/**
 * The general governor: a PID on speed with droop, under limiters of load and of acceleration. The integrator of
 * each controller tracks the fuel that is selected. The acceleration limiter lets the fuel rise by
 * Ka·(Aset − acceleration) a second, which is applied at the valve.
 */
export const GGOV1 = defineModel({
  role: "governor",
  parameters:
    "Rselect Flag R Tpelec maxerr minerr Kpgov Kigov Kdgov Tdgov Vmax Vmin Tact Kturb Wfnl Tb Tc Teng Tfload Kpload Kiload Ldref Dm Ropen Rclose Kimw Aset Ka Ta Trate db Tsa Tsb Rup Rdown",
  positive: ["Kturb"],
  droop: "R",
  fault: ({ Rselect }) => ![1, 0, -1, -2].includes(Rselect) && `Rselect is ${Rselect}. Give 1, 0, -1 or -2.`,
  caveat: ({ Teng, Rup, Rdown }) =>
    (Teng > 0 && "the engine's delay is a first-order Padé approximant") ||
    ((Rup < 1 || Rdown > -1) && "the load limit has no limit on its rate"),
  start(values, unit, states) {
    const { Rselect, Flag, R, maxerr, minerr, Kpgov, Kigov, Kturb, Wfnl, Kpload, Kiload } = values;
    const { Dm, Ropen, Rclose, Kimw, Aset, Ka, Trate, db, Teng } = values;
    const scale = Trate > 0 ? Trate / unit.ratedMva : 1;
    const power = unit.activePower / scale;
    const rest = unit.mechanicalPower / scale / Kturb + Wfnl;
    const [low, high] = states.admit(rest, [values.Vmin, unit.ceiling(rest, values.Vmax)]);
    const [, hottest] = states.admit(rest, [-Infinity, values.Ldref / Kturb + Wfnl]);
    const meter = states.lag(values.Tpelec, power);
    const reset = Kimw > 0 ? states.integrator(0, [-1.1 * R, 1.1 * R]) : undefined;
    const derivative = states.washout(values.Kdgov, values.Tdgov, 0);
    const [integral, loadIntegral] = [states.integrator(rest), states.integrator(rest)];
    const acceleration = states.washout(1, values.Ta, 0);
    const valve = states.servo(values.Tact, rest, [low, high]);
    const engine = states.leadLag(-Teng / 2, Teng / 2, rest);
    const turbine = states.leadLag(values.Tc, values.Tb, rest);
    const shield = states.leadLag(values.Tsa, values.Tsb, rest);
    const exhaust = states.lag(values.Tfload, rest);
    return {
      run() {
        const { speed } = unit;
        const fuel = Flag === 1 ? valve.output * (1 + speed) : valve.output;
        const margin = hottest - exhaust.pass(shield.pass(Dm < 0 ? fuel * (1 + speed) ** Dm : fuel));
        const surplus = meter.pass(unit.activePower / scale) - power;
        const fedBack = Rselect === 1 ? surplus : (Rselect === -1 ? valve.output : integral.output) - rest;
        const shortfall =
          (reset ? reset.pass(-Kimw * surplus) : 0) - speed - (Rselect === 0 ? 0 : R * fedBack);
        // With the droop on the governor's own output, its proportional part closes a loop.
        const error = clamp(
          deadband(Rselect === -2 ? shortfall / (1 + R * Kpgov) : shortfall, -db, db),
          minerr,
          maxerr,
        );
        const damping = derivative.pass(error);
        const governed = integral.output + Kpgov * error + damping;
        const allowed = Kpload > 0 ? loadIntegral.output + Kpload * margin : high;
        const selected = clamp(governed < allowed ? governed : allowed, low, high);
        integral.pass(
          Kpgov > 0
            ? (Kigov / Kpgov) * (selected - damping - integral.output)
            : Kigov * error + selected - governed,
        );
        loadIntegral.pass(Kpload > 0 ? (Kiload / Kpload) * (selected - loadIntegral.output) : 0);
        const rise = Ka * (Aset - acceleration.pass(speed));
        valve.passAtMost(selected, Rclose, Ka > 0 ? clamp(rise, Rclose, Ropen) : Ropen);
        unit.mechanicalPower =
          scale * (Kturb * (turbine.pass(engine.pass(fuel)) - Wfnl) - (Dm > 0 ? Dm * speed : 0));
      },
    };
  },
});
