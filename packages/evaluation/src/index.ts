export { clopperPearsonLowerBound, eventsNeeded } from "./clopper-pearson.js";
export type { Evaluation, FailedScenario, MethodSummary, Outcome } from "./evaluation.js";
export { formatConfidence, formatMhz, formatSafety, formatShare } from "./format.js";
export { isSafe, summariseOutcomes, type SummaryOptions } from "./summarise-outcomes.js";
export { type BreachCount, describeBreach, describeBreaches } from "./breaches.js";
export {
  type Criteria,
  criteriaSchema,
  describeCriteria,
  describeRequirement,
  floorOf,
  type Limit,
  limitAt,
  middleOf,
  readCriteria,
  type Requirement,
  requirementOf,
  settledSeconds,
} from "./criteria.js";
export { type Breach, type Course, floorClearanceHz, judgeCourse, type Judgement } from "./judge.js";
