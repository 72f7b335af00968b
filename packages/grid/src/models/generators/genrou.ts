import { defineModel } from "../define-model.js";
import { Saturation } from "../saturation.js";
import { RotorAxis } from "./rotor-axis.js";
import { emfMagnitude, placeRotor } from "./stator.js";

/** A round rotor with two windings on each axis. Both axes saturate with the subtransient flux. */
export const GENROU = defineModel({
  role: "generator",
  parameters: "Tdop Tdopp Tqop Tqopp H D Xd Xq Xdp Xqp Xdpp Xl S10 S12",
  positive: ["Tdop", "Tdopp", "Tqop", "Tqopp", "Xdpp"],
  fault: ({ Xd, Xq, Xdp, Xqp, Xl }) =>
    Math.min(Xd, Xq, Xdp, Xqp) <= Xl && `Xl, ${Xl}, must be below Xd, Xq, X′d and X′q. Correct one of them.`,
  start({ Tdop, Tdopp, Tqop, Tqopp, Xd, Xq, Xdp, Xqp, Xdpp, Xl, S10, S12 }, unit, states) {
    const curve = new Saturation(1, S10, 1.2, S12);
    const quadratureShare = (Xq - Xl) / (Xd - Xl);
    unit.reactance = Xdpp;
    const resting = curve.at(emfMagnitude(unit));
    placeRotor(unit, Xdpp + (Xq - Xdpp) / (1 + resting * quadratureShare));
    unit.fieldVoltage = unit.quadratureEmf * (1 + resting) + (Xd - Xdpp) * unit.directCurrent;
    unit.fieldCurrent = unit.fieldVoltage;
    const direct = new RotorAxis(
      [Xd, Xdp, Xdpp, Xl],
      [Tdop, Tdopp],
      unit.quadratureEmf,
      unit.directCurrent,
      states,
    );
    const quadrature = new RotorAxis(
      [Xq, Xqp, Xdpp, Xl],
      [Tqop, Tqopp],
      unit.directEmf,
      -unit.quadratureCurrent,
      states,
    );
    return {
      inject() {
        unit.quadratureEmf = direct.flux;
        unit.directEmf = quadrature.flux;
      },
      sense() {
        const { directEmf, quadratureEmf } = unit;
        const saturation = curve.at(Math.sqrt(directEmf * directEmf + quadratureEmf * quadratureEmf));
        unit.fieldCurrent = direct.react(unit.directCurrent) + saturation * quadratureEmf;
        quadrature.drive(
          -quadrature.react(-unit.quadratureCurrent) - saturation * quadratureShare * directEmf,
        );
      },
      run: () => direct.drive(unit.fieldVoltage - unit.fieldCurrent),
    };
  },
});
