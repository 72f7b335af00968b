import type { Machine } from "../format/machine-schema.js";
import { clamp } from "./clamp.js";

/** The number of states of a governor: its compensator, its valve or gate, and its turbine. */
export const GOVERNOR_STATES = 3;

/**
 * Both governors are one chain, in per unit on the machine's rating:
 * deadband → 1/droop → limit → lead-lag compensator → limited servo → lead-lag turbine.
 * A lead-lag (1 + aTs)/(1 + Ts) is held as its direct share a and its rate 1/T.
 */
export interface GovernorModel {
  readonly dispatch: number;
  readonly deadband: number;
  readonly gain: number;
  readonly callLimit: number;
  readonly compensatorShare: number;
  readonly compensatorRate: number;
  readonly servoRate: number;
  readonly ramp: number;
  readonly lowest: number;
  readonly highest: number;
  readonly turbineShare: number;
  readonly turbineRate: number;
}

/** The governor of a machine that starts at `mw`. Without one, the mechanical power stays there. */
export function modelGovernor({ governor, ratedMva }: Machine, mw: number, nominalHz: number): GovernorModel {
  const hydro = governor?.model === "hydro" ? governor : undefined;
  const reheat = governor?.model === "reheat" ? governor : undefined;
  const { minMw = mw, maxMw = mw, responseLimitMw = Infinity, rampMwPerSecond = Infinity } = governor ?? {};
  return {
    dispatch: mw / ratedMva,
    deadband: (governor?.deadbandHz ?? 0) / nominalHz,
    gain: governor ? 1 / governor.droop : 0,
    callLimit: responseLimitMw / ratedMva,
    compensatorShare: hydro ? hydro.droop / hydro.transientDroop : 1,
    compensatorRate: hydro ? hydro.droop / (hydro.transientDroop * hydro.resetSeconds) : 0,
    servoRate: governor ? 1 / governor.servoSeconds : 0,
    ramp: rampMwPerSecond / ratedMva,
    // The slack's output is known only now, so the limits widen to admit it.
    lowest: Math.min(minMw, mw) / ratedMva,
    highest: Math.max(maxMw, mw) / ratedMva,
    // The water column (1 − Tw s)/(1 + Tw s/2) first moves against the gate.
    turbineShare: reheat ? reheat.highPressureShare : hydro ? -2 : 1,
    turbineRate: reheat ? 1 / reheat.reheatSeconds : hydro ? 2 / hydro.waterSeconds : 0,
  };
}

/** The steady states of a governor. */
export function restingGovernor({ dispatch }: GovernorModel): number[] {
  return [0, dispatch, dispatch];
}

/** Writes the rates of the governor's states, which begin at `at`, and gives the mechanical power. */
export function governorRates(
  model: GovernorModel,
  speed: number,
  state: Float64Array,
  rates: Float64Array,
  at: number,
): number {
  const compensator = state[at];
  const valve = clamp(state[at + 1], model.lowest, model.highest);
  const turbine = state[at + 2];
  const shortfall = clamp(speed, -model.deadband, model.deadband) - speed;
  const call = clamp(model.gain * shortfall, -model.callLimit, model.callLimit);
  const order = model.dispatch + compensator + model.compensatorShare * (call - compensator);
  rates[at] = (call - compensator) * model.compensatorRate;
  rates[at + 1] = clamp((order - valve) * model.servoRate, -model.ramp, model.ramp);
  rates[at + 2] = (valve - turbine) * model.turbineRate;
  return turbine + model.turbineShare * (valve - turbine);
}

/** Returns the valve to its limits after a step, so that it does not wind up. */
export function limitGovernor(model: GovernorModel, state: Float64Array, at: number): void {
  state[at + 1] = clamp(state[at + 1], model.lowest, model.highest);
}
