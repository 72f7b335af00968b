export type { ScalarMixture } from "@drefc/icdf";
export type { PerItem } from "./checks.js";
export type { Softening } from "./control/action-search.js";
export { prepareControl, solveControl, type ControlModel, type PreparedControl } from "./control/control.js";
export { solveScenarios, type ScenarioProblem, type ScenarioResult } from "./control/scenarios.js";
export {
  prepareSchedule,
  solveSchedule,
  type PreparedSchedule,
  type ScheduleModel,
  type ScheduleResult,
  type ScheduleSituation,
} from "./control/schedule.js";
export type { ControlSituation } from "./control/situation.js";
export type { ControlResult } from "./control/verdict.js";
export { largestErrorMargin } from "./margin/largest-error-margin.js";
export {
  gammaForMargin,
  robustMargin,
  robustMarginValue,
  type MarginMethod,
  type MarginOptions,
  type RobustMargin,
} from "./margin/robust-margin.js";
export { worstCaseExceedance, type ExceedanceOptions } from "./margin/worst-case-exceedance.js";
export type { PositiveDefinite } from "./quadratic/positive-definite.js";
export { solveQuadraticProgram, type QuadraticResult } from "./quadratic/quadratic-program.js";
export type { ActiveConstraint } from "./quadratic/quadratic-solver.js";
export type { QuadraticProgram } from "./quadratic/read-program.js";
