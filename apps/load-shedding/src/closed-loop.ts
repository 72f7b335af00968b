import { adaptPlant, type Plant, type Run, type Scenario, type Trace, traceScenario } from "@drefc/plant";
import type { Controller } from "./controller.js";
import { createDecider, type Decision } from "./decider.js";
import { oneShotPolicy } from "./one-shot-policy.js";
import { plantNeedsOf } from "./plant-needs.js";
import { triggerSettingsOf } from "./trigger.js";

/** One scenario under the controller. `decision` and `forecast` are missing when it detected no event. */
export interface ControlledRun extends Run {
  readonly trace: Trace;
  readonly decision?: Decision;
  /** The frequency predicted at the moment of decision, from the step after it. */
  readonly forecast?: { readonly timeSeconds: readonly number[]; readonly frequencyHz: readonly number[] };
}

/**
 * Prepares a function that runs the controller on one scenario of a plant, as it would run live.
 * With `act: false` it decides but sheds nothing, which shows the event without control.
 */
export function createClosedLoop(
  controller: Controller,
): (plant: Plant, scenario: Scenario, options?: { readonly act: boolean }) => Promise<ControlledRun> {
  const decider = createDecider(controller);
  const { stepSeconds } = controller.reading;
  return async (plant, scenario, { act } = { act: true }) => {
    let decided: Pick<ControlledRun, "decision" | "forecast"> = {};
    const policy = oneShotPolicy(triggerSettingsOf(controller), (window, samples) => {
      const decision = decider.decide(window);
      const shedMw = controller.resources.map(({ name }) => (act ? decision.shedMw[name] : 0));
      const frequencyHz = decider.forecastHz(window, shedMw);
      const timeSeconds = frequencyHz.map((_, step) => (samples + step) * stepSeconds);
      decided = { decision, forecast: { timeSeconds, frequencyHz } };
      return shedMw;
    });
    const run = await traceScenario(adaptPlant(plant, plantNeedsOf(controller)), scenario, policy);
    return { ...run, ...decided };
  };
}
