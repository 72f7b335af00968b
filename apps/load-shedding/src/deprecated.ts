import type { Outcome } from "@drefc/evaluation";
import { adaptPlant, type Plant, type PlantNeeds, type Run, type Scenario, type Trace } from "@drefc/plant";
import { createRelays } from "@drefc/rivals";
import { type LiveController, plantNeedsOf as needsOf, rememberRuns, runLive } from "@drefc/workflow";
import * as baselines from "./baselines.js";
import { type CalibrationRun as RefittedRun, refitMargin } from "./calibrate.js";
import type { Controller } from "./controller.js";
import type { MarginRule, ModelDecision } from "./decider.js";
import { prepareHindsight } from "./hindsight.js";
import { recordTraining as record } from "./record-training.js";
import { forecastOf } from "./report.js";
import { prepareShedder, type ShedPlan } from "./shedder.js";
import type { MeasuredWindow } from "./window.js";

/** @deprecated Use `calibrate` of `@drefc/workflow` with `shedKind`, which also tests the margin that it sizes. */
export const calibrateController: typeof refitMargin = refitMargin;
/** @deprecated It belongs to `calibrateController`. */
export type CalibrationRun = RefittedRun;
/** @deprecated Use `simulate` of `@drefc/workflow`, or `shedKind.record`. */
export const recordTraining: typeof record = record;
/** @deprecated Use `plantNeedsOf` of `@drefc/workflow`. */
export const plantNeedsOf: (controller: Controller) => PlantNeeds = needsOf;
/** @deprecated An evaluation of `shedKind` has these, as `shifted.marginsHz` and `shifted.gammas`. */
export const radiusMargins: typeof baselines.radiusMargins = baselines.radiusMargins;
/** @deprecated `shedKind.describe` has it among its figures. */
export const errorDeviationHz: typeof baselines.errorDeviationHz = baselines.errorDeviationHz;

/** @deprecated It belongs to `createClosedLoop`. */
export interface ControlledRun extends Run {
  readonly trace: Trace;
  readonly decision?: ModelDecision;
  readonly forecast?: { readonly timeSeconds: readonly number[]; readonly frequencyHz: readonly number[] };
}

/** @deprecated Use `runLive` of `@drefc/workflow` with `createShedder`. */
export function createClosedLoop(
  controller: Controller,
): (plant: Plant, scenario: Scenario, options?: { readonly act: boolean }) => Promise<ControlledRun> {
  const [start, watch] = [prepareShedder(controller), createWatcher(controller)];
  return async (plant, scenario, { act } = { act: true }) => {
    const { outcome, trace, plans } = await runLive(plant, scenario, controller, act ? start() : watch());
    const [plan] = plans;
    const applied = plan && (act ? plan : { ...plan, decision: { ...plan.decision, shedMw: {} } });
    return {
      ...runOf(outcome),
      trace,
      ...(plan && { decision: plan.decision, forecast: forecastOf(controller, applied) }),
    };
  };
}

/** @deprecated It belongs to `createComparison`. */
export interface ComparisonOptions {
  readonly margins?: Readonly<Record<string, MarginRule>>;
  readonly yardsticks?: boolean;
}

/** @deprecated It belongs to `createComparison`. */
export interface ScenarioComparison {
  readonly outcomes: Readonly<Record<string, Outcome>>;
  readonly window?: MeasuredWindow;
  readonly decision?: ModelDecision;
}

/** @deprecated Use `evaluate` or `createComparer` of `@drefc/workflow` with `shedKind`. */
export function createComparison(
  controller: Controller,
  { margins = baselines.baselineMargins(controller), yardsticks = true }: ComparisonOptions = {},
): (plant: Plant, scenario: Scenario) => Promise<ScenarioComparison> {
  const starts: [string, () => LiveController][] = Object.entries(margins).map(([name, rule]) => [
    name,
    prepareShedder(controller, rule, { once: name !== "drefc" }),
  ]);
  if (yardsticks) starts.push(["relays", () => createRelays(controller)]);
  const watch = createWatcher(controller);
  const hindsight = prepareHindsight(controller, Object.values(margins));
  return async (anyPlant, scenario) => {
    const plant = rememberRuns(adaptPlant(anyPlant, needsOf(controller)), scenario);
    const { outcome: none, plans } = await runLive(plant, scenario, controller, watch());
    const outcomes: Record<string, Outcome> = {};
    for (const [name, start] of starts)
      outcomes[name] = outcomeOf((await runLive(plant, scenario, controller, start())).outcome);
    outcomes.none = outcomeOf(none);
    if (yardsticks) outcomes.hindsight = await hindsight(plant, scenario);
    return plans.length > 0
      ? { outcomes, window: plans[0].window, decision: plans[0].decision }
      : { outcomes };
  };
}

/** Shedders that decide, but shed nothing. */
function createWatcher(controller: Controller): () => LiveController<ShedPlan> {
  const start = prepareShedder(controller);
  return () => {
    const shedder = start();
    return { push: (sample) => ({ ...shedder.push(sample), actions: [] }) };
  };
}

function runOf({ nadirHz, collapse }: Run): Run {
  return collapse === undefined ? { nadirHz } : { nadirHz, collapse };
}

function outcomeOf(outcome: Outcome): Outcome {
  return { ...runOf(outcome), totalMw: outcome.totalMw, cost: outcome.cost };
}
