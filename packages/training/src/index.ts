export { checkControlActs, explainUnidentifiable } from "./control-acts.js";
export { createNoveltyMeter, type Envelope, envelopeSchema, fitEnvelope } from "./envelope.js";
export { modelSchema } from "./model-schema.js";
export { confidenceWarning, toleranceBound } from "./tolerance.js";
