import type { Part, ShedResults } from "@drefc/report";
import type { TrialOf } from "@drefc/workflow";
import { baselineMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import { CONFIDENCES, costByConfidence } from "./cost-curve.js";
import { createDecider } from "./decider.js";
import { worstCaseOf } from "./describe.js";
import type { ShedTypes } from "./figures.js";
import type { ShedPlan } from "./shedder.js";
import type { MeasuredWindow } from "./window.js";

/** A controller's part of a report, from its fit, its trial or both. */
export async function reportController(
  controller: Controller,
  { fit, trial, standard }: { fit?: ShedTypes["fit"]; trial?: TrialOf<ShedTypes>; standard: Part },
): Promise<Part> {
  const scenarios = trial?.scenarios.map(({ outcomes }) => ({ ...outcomes.drefc, outcomes }));
  const windows = (scenarios ?? fit?.heldOut ?? []).flatMap(({ window }) => window ?? []);
  const pictures = trial?.pictures.map(({ runs: { drefc, none }, ...picture }) => ({
    ...{ ...picture, ...drefc.outcome, controlled: drefc.trace, uncontrolled: none.trace },
    ...(drefc.plans.length > 0 && {
      decision: drefc.plans[0].decision,
      forecast: forecastOf(controller, drefc.plans[0]),
    }),
  }));
  return (await import("@drefc/report")).shedPart({
    ...controller,
    margin: { ...controller.margin, ...worstCaseOf(controller) },
    heldOut: fit?.heldOut,
    costs: windows.length > 0 ? costsOn(controller, windows) : undefined,
    warnings: standard.warnings,
    trial: trial && scenarios && pictures && { evaluation: trial.evaluation, scenarios, pictures },
  });
}

/** The frequency that was predicted at a decision, from the step after it. */
export function forecastOf(
  controller: Controller,
  { timeSeconds, window, decision }: ShedPlan,
): { timeSeconds: number[]; frequencyHz: number[] } {
  const { stepSeconds } = controller.reading;
  const shedMw = controller.resources.map(({ name }) => decision.shedMw[name] ?? 0);
  const frequencyHz = createDecider(controller).forecastHz(window, shedMw);
  const first = Math.round(timeSeconds / stepSeconds) + 1;
  return { timeSeconds: frequencyHz.map((_, step) => (first + step) * stepSeconds), frequencyHz };
}

function costsOn(controller: Controller, windows: readonly MeasuredWindow[]): ShedResults["costs"] {
  const confidences = [...new Set([...CONFIDENCES, controller.confidence])].sort((a, b) => a - b);
  const decider = createDecider(controller);
  const rules = baselineMargins(controller);
  const [robust, robustNadir] = [rules.robust, rules.robustNadir].map(
    (rule) => windows.reduce((sum, window) => sum + decider.decide(window, rule).cost, 0) / windows.length,
  );
  return { curve: costByConfidence(controller, windows, confidences), robust, robustNadir };
}
