export { type CautionScale, cautionScale, type MarginSettings } from "./caution.js";
export { fitErrorMixture, type MixtureSettings } from "./error-mixture.js";
export { type ErrorOutlook, prepareOutlook } from "./error-outlook.js";
export { createExcitation, type ExcitationScale, USUAL_SCALE } from "./excitation.js";
export { fitModel, trainModel, type ValidatedModel } from "./fit-model.js";
export { createForecaster, type Forecaster, outline, type Signals, toWindow } from "./forecaster.js";
export { chooseLayout, type Layout, MOST_HORIZON_STEPS } from "./layout.js";
export { chooseLeads, liftsHz } from "./leads.js";
export { createLiveLoop, type LiveLoop, type LoopSettings, type LoopStep } from "./live-loop.js";
export {
  createMarginRule,
  createMeanRule,
  createRiskRule,
  FOLLOWED_REACH,
  type Risk,
  type RiskRule,
  type MarginModel,
  type MarginsByLead,
  marginsByStep,
  mirrored,
  type MarginSource,
} from "./margin-rule.js";
export { type NearLimit, pickNearLimit } from "./near-limit.js";
export { withMeterNoise } from "./meter-noise.js";
export { createPlanner, type Planner, type PlannerSettings, type Schedule } from "./planner.js";
export { rampTowards } from "./ramp.js";
export { replayErrors, type TickErrors } from "./replay-errors.js";
