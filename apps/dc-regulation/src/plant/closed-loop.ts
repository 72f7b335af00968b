import type { Outcome } from "@drefc/evaluation";
import { adaptPlant, type Plant, type Scenario, type Trace, traceScenario } from "@drefc/plant";
import type { Plan } from "../live/live-regulator.js";
import type { Regulator } from "../regulator.js";
import { type Method, prepareMethod } from "./methods.js";
import { plantNeedsOf } from "./plant-needs.js";

/** How a method fared in one scenario. `totalMw` is the peak support, and `cost` is in MW²·s. */
export interface RegulationOutcome extends Outcome {
  readonly energyMwh: number;
  /** How far the total support moved, up and down together. One rise and one withdrawal make twice the peak. */
  readonly travelMw: number;
  /** Whether any action had that status or flag. */
  readonly insufficient: boolean;
  readonly unfamiliar: boolean;
}

/** One scenario under one method. */
export interface RegulatedRun {
  readonly outcome: RegulationOutcome;
  readonly trace: Trace;
  /** One for each tick; none for `droop` and `none`. */
  readonly plans: readonly Plan[];
}

/** Prepares a function that runs a method on one scenario of a plant, through the object that runs live. */
export function createClosedLoop(
  regulator: Regulator,
  method: Method = "drefc",
): (plant: Plant, scenario: Scenario) => Promise<RegulatedRun> {
  const start = prepareMethod(regulator, method);
  return async (plant, scenario) => {
    const respond = start();
    const plans: Plan[] = [];
    const flags = { insufficient: false, unfamiliar: false };
    const { trace, ...run } = await traceScenario(
      adaptPlant(plant, plantNeedsOf(regulator)),
      scenario,
      (history) => {
        if (method === "none") return { holdSamples: Infinity };
        const { linkMw, action, plan } = respond(history[history.length - 1]);
        if (plan) plans.push(plan);
        flags.insufficient ||= action?.status === "insufficient";
        flags.unfamiliar ||= action?.unfamiliar === true;
        return { linkMw };
      },
    );
    return { outcome: { ...run, ...measureSupport(regulator, trace), ...flags }, trace, plans };
  };
}

function measureSupport(
  { links, reading: { stepSeconds } }: Regulator,
  { linkMw }: Trace,
): Pick<RegulationOutcome, "totalMw" | "cost" | "energyMwh" | "travelMw"> {
  const support = { totalMw: 0, cost: 0, energyMwh: 0, travelMw: 0 };
  let beforeMw = 0;
  // The last sample's set points are in force for no time.
  for (const setPointsMw of linkMw.slice(0, -1)) {
    let sumMw = 0;
    setPointsMw.forEach((mw, link) => {
      sumMw += mw;
      support.cost += links[link].cost * mw * mw * stepSeconds;
      support.energyMwh += (Math.abs(mw) * stepSeconds) / 3600;
    });
    support.totalMw = Math.max(support.totalMw, sumMw);
    support.travelMw += Math.abs(sumMw - beforeMw);
    beforeMw = sumMw;
  }
  return support;
}
