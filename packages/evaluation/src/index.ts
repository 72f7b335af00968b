export { clopperPearsonLowerBound, eventsNeeded } from "./clopper-pearson.js";
export type { Evaluation, FailedScenario, MethodSummary, Outcome } from "./evaluation.js";
export { formatConfidence, formatMhz, formatSafety, formatShare } from "./format.js";
export { isSafe, summariseOutcomes, type SummaryOptions } from "./summarise-outcomes.js";
