export type { Evaluation, FailedScenario, MethodSummary, Outcome } from "./evaluation.js";
