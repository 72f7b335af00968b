import { clamp } from "../../dynamics/clamp.js";
import { defineModel } from "../define-model.js";

/** The head is the square of flow over gate, so a gate is never quite shut. */
const LEAST_GATE = 1e-3;

/** A hydro turbine with a transient droop, a gate limited in speed and position, and an inelastic water column. */
export const HYGOV = defineModel({
  role: "governor",
  parameters: "R r Tr Tf Tg VELM GMAX GMIN TW At Dturb qNL",
  positive: ["r", "Tr", "TW", "At"],
  droop: "R",
  start({ R, r, Tr, Tf, Tg, VELM, GMAX, GMIN, TW, At, Dturb, qNL }, unit, states) {
    const rest = Math.max(unit.mechanicalPower / At + qNL, LEAST_GATE);
    const noLoadFlow = rest - unit.mechanicalPower / At;
    const filterRate = 1 / Math.max(Tf, 0.01);
    const filter = states.integrator(0);
    const order = states.integrator(rest, [Math.max(GMIN, LEAST_GATE), unit.ceiling(rest, GMAX)]);
    const servo = states.lag(Tg, rest);
    const flow = states.integrator(rest);
    return {
      run() {
        const change = (R * (rest - order.output) - unit.speed - filter.output) * filterRate;
        const error = filter.pass(change);
        const gate = servo.pass(order.pass(clamp((change + error / Tr) / r, -VELM, VELM)));
        const head = (flow.output / gate) ** 2;
        unit.mechanicalPower =
          At * head * (flow.pass((1 - head) / TW) - noLoadFlow) - Dturb * gate * unit.speed;
      },
    };
  },
});
