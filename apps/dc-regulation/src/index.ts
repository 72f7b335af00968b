export type { TickErrors } from "@drefc/closed-loop";
export { fitRegulator, type RegulatorFit } from "./fit/fit-regulator.js";
export {
  createLiveRegulator,
  type LiveRegulator,
  type Plan,
  type RegulatorAction,
} from "./live/live-regulator.js";
export { marginWarnings } from "./margin-warnings.js";
export { calibrateRegulator, type SafetyCount } from "./plant/calibrate.js";
export { createClosedLoop, type RegulatedRun, type RegulationOutcome } from "./plant/closed-loop.js";
export type { ExcitationScale } from "./plant/excitation.js";
export { type Method, METHODS } from "./plant/methods.js";
export { plantNeedsOf } from "./plant/plant-needs.js";
export { recordTraining } from "./plant/record-training.js";
export { type RegulationEvaluation, type RegulationSummary, summariseRegulation } from "./plant/summarise.js";
export { scaleExcitation, type SupportNeed, surveyScenario } from "./plant/survey.js";
export { type TickTimes, timeTicks } from "./plant/time-ticks.js";
export { parseRegulator, readRegulator, type Regulator } from "./regulator.js";
