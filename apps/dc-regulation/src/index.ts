export type { TickErrors } from "@drefc/closed-loop";
export { fitRegulator, type RegulatorFit } from "./fit/fit-regulator.js";
export {
  createLiveRegulator,
  type LiveRegulator,
  type Plan,
  type RegulatorAction,
} from "./live/live-regulator.js";
export { marginWarnings } from "./margin-warnings.js";
export * from "./deprecated.js";
export {
  type DcTypes,
  overControlLevelHz,
  type RegulationEvaluation,
  type RegulationOutcome,
  type RegulationSummary,
} from "./figures.js";
export { dcKind } from "./kind.js";
export { prepareErrorOutlook } from "./outlook.js";
export { parseRegulator, readRegulator, type Regulator } from "./regulator.js";
