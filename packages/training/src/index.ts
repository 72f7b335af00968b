export { type Band, type Limits, prepareBand } from "./band.js";
export { type Calibration, CALIBRATION_CERTAINTY } from "./calibration.js";
export { gammaSourceSchema, type Radius, radiusFacts, radiusOf } from "./radius.js";
export { type MarginInput, readMarginInput } from "./margin-input.js";
export { type MarginRequest, type MarginSummary, summariseMargin } from "./margin-summary.js";
export { checkControlActs, explainUnidentifiable } from "./control-acts.js";
export { createNoveltyMeter, type Envelope, fitEnvelope } from "./envelope.js";
export {
  type Agreement,
  checkAgreement,
  parseSaved,
  savedFields,
  type SavedFormat,
} from "./saved-controller.js";
export { allowedMisses, confidenceWarning, toleranceBound } from "./tolerance.js";
