import { defineModel } from "../define-model.js";
import { Saturation } from "../saturation.js";
import { RotorAxis } from "./rotor-axis.js";
import { placeRotor } from "./stator.js";

/** A salient-pole rotor, with one damper on the quadrature axis. Only the direct axis saturates, with E′q. */
export const GENSAL = defineModel({
  role: "generator",
  parameters: "Tdop Tdopp Tqopp H D Xd Xq Xdp Xdpp Xl S10 S12",
  positive: ["Tdop", "Tdopp", "Tqopp", "Xdpp"],
  fault: ({ Xd, Xq, Xdp, Xl }) =>
    Math.min(Xd, Xq, Xdp) <= Xl && `Xl, ${Xl}, must be below Xd, Xq and X′d. Correct one of them.`,
  start({ Tdop, Tdopp, Tqopp, Xd, Xq, Xdp, Xdpp, Xl, S10, S12 }, unit, states) {
    const curve = new Saturation(1, S10, 1.2, S12);
    unit.reactance = Xdpp;
    placeRotor(unit, Xq);
    const transientEmf = unit.quadratureEmf + (Xdp - Xdpp) * unit.directCurrent;
    unit.fieldVoltage = transientEmf * (1 + curve.at(transientEmf)) + (Xd - Xdp) * unit.directCurrent;
    unit.fieldCurrent = unit.fieldVoltage;
    const direct = new RotorAxis(
      [Xd, Xdp, Xdpp, Xl],
      [Tdop, Tdopp],
      unit.quadratureEmf,
      unit.directCurrent,
      states,
    );
    const quadrature = states.lag(Tqopp, unit.directEmf);
    return {
      inject() {
        unit.quadratureEmf = direct.flux;
        unit.directEmf = quadrature.output;
      },
      sense() {
        const emf = direct.transientEmf;
        unit.fieldCurrent = direct.react(unit.directCurrent) + curve.at(emf) * emf;
        quadrature.pass((Xq - Xdpp) * unit.quadratureCurrent);
      },
      run: () => direct.drive(unit.fieldVoltage - unit.fieldCurrent),
    };
  },
});
