export { calibrate } from "./calibrate.js";
export { type Choice, chooseCandidate, type Family } from "./calibrator.js";
export { type Comparer, createComparer } from "./compare.js";
export { compareTrace, describeComparison, type TraceComparison, writeOverlay } from "./compare-trace.js";
export { defineKind } from "./define-kind.js";
export { design, type Design, designRuns } from "./design.js";
export { evaluate } from "./evaluate.js";
export type { FeedEvaluation } from "./feed-faults.js";
export { describeFit, fit, warningsOf } from "./fit.js";
export { withImportedModels } from "./imported-case.js";
export { judgeRun, onsetOf } from "./judge-run.js";
export type { Calibrating, ControllerKind, KindFit, KindDefinition, KindTypes, TrialOf } from "./kind.js";
export {
  type LiveAction,
  type LiveController,
  type LiveOutcome,
  type LiveRun,
  priceOf,
  runLive,
} from "./live.js";
export type { Contenders } from "./methods.js";
export type { DesignOptions, EvaluationOptions } from "./options.js";
export { playScenario } from "./play.js";
export { lackingInputs } from "./recording.js";
export { rememberRuns } from "./remember-runs.js";
export { reportPart, writeReport } from "./report.js";
export type { Rival, Tuning, TuningTrials, Yardstick } from "./rival.js";
export { plantNeedsOf, type SavedController, type Terms } from "./saved.js";
export { simulate, type Simulation, type SimulationOptions } from "./simulate.js";
export { draft } from "./terms.js";
export { type TickTimes, timeTicks } from "./time-ticks.js";
export type { ControlEvaluation, EvaluationTable, Picture, Shift, Trial } from "./trial.js";
