export { type CautionScale, cautionScale, type MarginSettings } from "./caution.js";
export { createErrorLedger, type ErrorLedger } from "./error-ledger.js";
export { fitErrorMixture, type MixtureSettings } from "./error-mixture.js";
export { type ErrorOutlook, prepareOutlook } from "./error-outlook.js";
export { fitModel, type ValidatedModel } from "./fit-model.js";
export { createForecaster, type Forecaster, outline, type Signals, toWindow } from "./forecaster.js";
export type { Layout } from "./layout.js";
export { chooseLeads, liftsHz } from "./leads.js";
export {
  createMarginRule,
  type MarginModel,
  type MarginRule,
  marginsByStep,
  type MarginSource,
} from "./margin-rule.js";
export { withMeterNoise } from "./meter-noise.js";
export { createPlanner, type Planner, type PlannerSettings, type Schedule } from "./planner.js";
export { replayErrors, type TickErrors } from "./replay-errors.js";
