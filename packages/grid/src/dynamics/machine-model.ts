import type { Machine } from "../format/machine-schema.js";
import { add, type Complex, divide, multiply, polar } from "../network/complex.js";
import { type GovernorModel, modelGovernor, restingGovernor } from "./governor.js";

/**
 * The coefficients of a machine at one operating point, in per unit on its rating. Rates are in 1/s.
 * A classical machine is a flux-decay machine whose fluxes have rates of zero.
 */
export interface MachineModel {
  /** The position of its bus in the reduced network. */
  readonly position: number;
  /** 1/2H. */
  readonly inverseInertia: number;
  readonly damping: number;
  readonly swingDamping: number;
  /** 1/x′. */
  readonly susceptance: number;
  /** x_d − x′. */
  readonly directGap: number;
  /** x_q − x′. */
  readonly quadratureGap: number;
  readonly directRate: number;
  readonly quadratureRate: number;
  readonly exciterGain: number;
  readonly exciterRate: number;
  /** The field voltage that the exciter would call for at a terminal voltage of zero. */
  readonly exciterOffset: number;
  readonly lowestField: number;
  readonly highestField: number;
  readonly governor: GovernorModel;
  /** Its steady states: δ, Δω, E′q, E′d and the field voltage, then the governor's. */
  readonly restingState: readonly number[];
}

/** The model of a machine that delivers `power`, in MW and Mvar, at the terminal `voltage`. */
export function modelMachine(
  machine: Machine,
  terminal: { readonly position: number; readonly voltage: Complex; readonly power: Complex },
  nominalHz: number,
): MachineModel {
  const { ratedMva, transientReactancePu: reactance, fluxDecay } = machine;
  const { position, voltage, power } = terminal;
  const { directReactancePu = reactance, quadratureReactancePu = reactance, exciter } = fluxDecay ?? {};
  const current = divide(
    { re: power.re / ratedMva, im: -power.im / ratedMva },
    { re: voltage.re, im: -voltage.im },
  );
  const quadratureAxis = add(voltage, multiply({ re: 0, im: quadratureReactancePu }, current));
  const angle = Math.atan2(quadratureAxis.im, quadratureAxis.re);
  const toRotor = polar(1, Math.PI / 2 - angle);
  const { re: directCurrent, im: quadratureCurrent } = multiply(current, toRotor);
  const directGap = directReactancePu - reactance;
  const quadratureGap = quadratureReactancePu - reactance;
  const quadratureEmf = multiply(voltage, toRotor).im + reactance * directCurrent;
  const field = quadratureEmf + directGap * directCurrent;
  const governor = modelGovernor(machine, power.re, nominalHz);
  return {
    position,
    inverseInertia: 1 / (2 * machine.inertiaSeconds),
    damping: machine.dampingPu,
    swingDamping: machine.swingDampingPu,
    susceptance: 1 / reactance,
    directGap,
    quadratureGap,
    directRate: fluxDecay ? 1 / fluxDecay.directSeconds : 0,
    quadratureRate: fluxDecay ? 1 / fluxDecay.quadratureSeconds : 0,
    exciterGain: exciter?.gain ?? 0,
    exciterRate: exciter ? 1 / exciter.lagSeconds : 0,
    exciterOffset: field + (exciter?.gain ?? 0) * Math.hypot(voltage.re, voltage.im),
    lowestField: Math.min(exciter?.minFieldPu ?? field, field),
    highestField: Math.max(exciter?.maxFieldPu ?? field, field),
    governor,
    restingState: [
      angle,
      0,
      quadratureEmf,
      quadratureGap * quadratureCurrent,
      field,
      ...restingGovernor(governor),
    ],
  };
}

/** An estimate from above of the fastest mode of a machine, in 1/s: as if on an infinite bus. */
export function fastestMachineRate(model: MachineModel, nominalHz: number): number {
  const { inverseInertia, susceptance, governor } = model;
  const promptGain = governor.gain * governor.compensatorShare * Math.abs(governor.turbineShare);
  return Math.max(
    Math.sqrt(2 * Math.PI * nominalHz * susceptance * inverseInertia),
    (model.damping + model.swingDamping) * inverseInertia,
    model.directRate * (1 + model.directGap * susceptance),
    model.quadratureRate * (1 + model.quadratureGap * susceptance),
    model.exciterRate,
    Math.sqrt(model.exciterGain * model.exciterRate * model.directRate),
    governor.compensatorRate,
    governor.servoRate,
    governor.turbineRate,
    Math.sqrt(promptGain * governor.servoRate * inverseInertia),
  );
}
