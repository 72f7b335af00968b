import { defineModel, type Model } from "../define-model.js";
import { limitOutput, remoteCaveat, Signal, signalFault } from "./signal.js";

/** The sum of two lagged inputs, a washout, which is a lag when T3 is zero, and three lead-lags. */
function twoInputs(bandAboutRest: boolean): Model {
  return defineModel({
    role: "stabiliser",
    parameters: "ICS1 IB1 ICS2 IB2 K1 K2 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 LSMAX LSMIN VCU VCL",
    fault: ({ ICS1, ICS2 }) => signalFault(ICS1, ICS2),
    caveat: ({ ICS1, IB1, ICS2, IB2 }) => remoteCaveat([ICS1, IB1], [ICS2, IB2]),
    start(values, unit, states) {
      const { K1, K2, T3, T4, T5, T6, T7, T8, T9, T10, LSMAX, LSMIN } = values;
      const [one, two] = [values.ICS1, values.ICS2].map((code) => new Signal(code, unit, states));
      const [lagOne, lagTwo] = [states.lag(values.T1, 0), states.lag(values.T2, 0)];
      const washout = T3 === 0 ? states.leadLag(0, T4, 0) : states.washout(T3, T4, 0);
      const [first, second, third] = [
        states.leadLag(T5, T6, 0),
        states.leadLag(T7, T8, 0),
        states.leadLag(T9, T10, 0),
      ];
      const [VCL, VCU] = [values.VCL, values.VCU].map(
        (end) => end && end + (bandAboutRest ? unit.voltage : 0),
      );
      return {
        run() {
          const sum = lagOne.pass(K1 * one.read()) + lagTwo.pass(K2 * two.read());
          const output = third.pass(second.pass(first.pass(washout.pass(sum))));
          unit.stabilising = limitOutput(output, LSMIN, LSMAX, unit.voltage, VCL, VCU);
        },
      };
    },
  });
}

/** The IEEE stabiliser with two inputs. */
export const IEE2ST = twoInputs(false);

/** The same, with its band of voltage counted from the voltage at rest. */
export const ST2CUT = twoInputs(true);
