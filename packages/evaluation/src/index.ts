export { clopperPearsonLowerBound, eventsNeeded } from "./clopper-pearson.js";
export type { Evaluation, FailedScenario, MethodSummary, Outcome } from "./evaluation.js";
export { formatSafety } from "./format-safety.js";
export { isSafe, summariseOutcomes, type SummaryOptions } from "./summarise-outcomes.js";
