import type * as excitation from "@drefc/closed-loop";
import { type FailedScenario, summariseOutcomes } from "@drefc/evaluation";
import type { Plant, PlantNeeds, Scenario, Trace } from "@drefc/plant";
import { createDroop } from "@drefc/rivals";
import * as workflow from "@drefc/workflow";
import { concludeRegulation, type RegulationEvaluation, type RegulationOutcome } from "./figures.js";
import { type Plan, prepareLiveRegulator } from "./live/live-regulator.js";
import { noteCalibration, offerRegulators } from "./plant/calibrate.js";
import { recordTraining as record } from "./plant/record-training.js";
import * as survey from "./plant/survey.js";
import type { Regulator } from "./regulator.js";

/** @deprecated Use `simulate` of `@drefc/workflow`, or `dcKind.record`. */
export const recordTraining: typeof record = record;
/** @deprecated Use `simulate` of `@drefc/workflow`, or `dcKind.survey`. */
export const surveyScenario: typeof survey.surveyScenario = survey.surveyScenario;
/** @deprecated Use `simulate` of `@drefc/workflow`, or `dcKind.survey`. */
export const scaleExcitation: typeof survey.scaleExcitation = survey.scaleExcitation;
/** @deprecated It belongs to `surveyScenario`. */
export type SupportNeed = survey.SupportNeed;
/** @deprecated It belongs to `scaleExcitation`. */
export type ExcitationScale = excitation.ExcitationScale;
/** @deprecated Use `plantNeedsOf` of `@drefc/workflow`. */
export const plantNeedsOf: (regulator: Regulator) => PlantNeeds = workflow.plantNeedsOf;

/** @deprecated `dcKind.rivals` has them, beside `drefc` and `none`. */
export const METHODS = ["drefc", "static", "paper", "robust", "droop", "none"] as const;
/** @deprecated It belongs to `METHODS`. */
export type Method = (typeof METHODS)[number];

/** @deprecated It belongs to `calibrateRegulator`. */
export type SafetyCount = (
  regulator: Regulator,
) => Promise<{ readonly events: number; readonly safe: number }>;

/** @deprecated Use `calibrate` of `@drefc/workflow` with `dcKind`. This one is 95 % certain, and that 99 %. */
export async function calibrateRegulator(regulator: Regulator, countSafe: SafetyCount): Promise<Regulator> {
  const choose = (family: workflow.Family<Regulator>): Promise<workflow.Choice<Regulator>> =>
    workflow.chooseCandidate(family, countSafe, regulator.confidence, 0.95);
  return noteCalibration(
    await choose(await offerRegulators({ ...regulator, calibration: undefined }, choose)),
  );
}

/** @deprecated It belongs to `createClosedLoop`. */
export interface RegulatedRun {
  readonly outcome: RegulationOutcome;
  readonly trace: Trace;
  readonly plans: readonly Plan[];
}

/** @deprecated Use `runLive` of `@drefc/workflow` with `createLiveRegulator`. */
export function createClosedLoop(
  regulator: Regulator,
  method: Method = "drefc",
): (plant: Plant, scenario: Scenario) => Promise<RegulatedRun> {
  const start = prepareMethod(regulator, method);
  return (plant, scenario) => workflow.runLive(plant, scenario, regulator, start?.());
}

/** @deprecated An evaluation of `dcKind` has these figures. */
export function summariseRegulation(
  regulator: Regulator,
  scenarios: readonly Readonly<Record<string, RegulationOutcome>>[],
  {
    methods = METHODS,
    failed = [],
  }: { methods?: readonly Method[]; failed?: readonly FailedScenario[] } = {},
): RegulationEvaluation {
  const { limitHz, confidence } = regulator;
  return concludeRegulation(
    regulator,
    summariseOutcomes(scenarios, { methods, limitHz, confidence, failed }),
    scenarios,
  );
}

/** @deprecated Use `TickTimes` of `@drefc/workflow`. */
export type TickTimes = workflow.TickTimes;

/** @deprecated Use `timeTicks` of `@drefc/workflow`. */
export function timeTicks(
  regulator: Regulator,
  method: Method,
  traces: readonly Pick<Trace, "timeSeconds" | "frequencyHz" | "voltagesPu">[],
): TickTimes | undefined {
  const start = prepareMethod(regulator, method);
  return start && workflow.timeTicks(start, traces);
}

function prepareMethod(
  regulator: Regulator,
  method: Method,
): (() => workflow.LiveController<Plan>) | undefined {
  if (method === "none") return undefined;
  return method === "droop" ? () => createDroop(regulator) : prepareLiveRegulator(regulator, method);
}
