import { defineModel } from "../define-model.js";

/** The IEEE standard governor of 1973: a lead and two lags, a limit on the power, and three stages. */
export const IEESGO = defineModel({
  role: "governor",
  parameters: "T1 T2 T3 T4 T5 T6 K1 K2 K3 PMAX PMIN",
  gain: "K1",
  start({ T1, T2, T3, T4, T5, T6, K1, K2, K3, PMAX, PMIN }, unit, states) {
    const rest = unit.mechanicalPower;
    const controller = states.leadLag(T2, Math.max(T1, T3), 0);
    const servo = states.lag(Math.min(T1, T3), 0);
    const limit = states.lag(0, rest, [PMIN, unit.ceiling(rest, PMAX)]);
    const [chest, reheater, crossover] = [T4, T5, T6].map((seconds) => states.lag(seconds, rest));
    return {
      run() {
        const first = chest.pass(limit.pass(rest - K1 * servo.pass(controller.pass(unit.speed))));
        const second = reheater.pass(first);
        unit.mechanicalPower = (1 - K2) * first + K2 * ((1 - K3) * second + K3 * crossover.pass(second));
      },
    };
  },
});
