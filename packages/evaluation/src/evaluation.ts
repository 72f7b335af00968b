import type { BreachCount } from "./breaches.js";
import type { Requirement } from "./criteria.js";
import type { Judgement } from "./judge.js";

/** How one method fared in one scenario. The fields of a `Judgement` come only with criteria. */
export interface Outcome extends Judgement {
  /** The lowest noise-free frequency reached. */
  readonly nadirHz: number;
  /** The load shed, or the peak of the links' total support. */
  readonly totalMw: number;
  /** uᵀRu in MW², integrated over time (MW²·s) for a regulator. */
  readonly cost: number;
  /** Why the plant ended the run early. The scenario then counts as unsafe. */
  readonly collapse?: string;
  /** Only with the user's relays in service: whether any of them tripped. */
  readonly relaysTripped?: boolean;
}

/** A scenario that gave no result, because its plant kept failing. It counts as unsafe for every method. */
export interface FailedScenario {
  readonly seed: number;
  readonly message: string;
}

/** One row of a comparison. */
export interface MethodSummary {
  /** Every scenario asked for, failed ones included. */
  readonly events: number;
  readonly safeShare: number;
  /** The one-sided 95 % Clopper–Pearson bound under `safeShare`. */
  readonly safeLowerBound: number;
  /** Means over the scenarios that gave a result, or 0 if none did. */
  readonly meanMw: number;
  readonly meanCost: number;
  /** Scenarios that diverged or lost synchronism. */
  readonly collapsed: number;
  /** Only with the user's relays in service: the scenarios in which any of them tripped. */
  readonly relayTrips?: number;
  /** Only with criteria: which of them broke first, when, and how often. */
  readonly breaches?: readonly BreachCount[];
}

/** Several methods compared on the same scenarios. */
export interface Evaluation<Summary extends MethodSummary = MethodSummary> extends Requirement {
  readonly confidence: number;
  readonly methods: Readonly<Record<string, Summary>>;
  readonly failed: readonly FailedScenario[];
  /** The method that is on trial. Default: `drefc`. */
  readonly subject?: string;
  /** The conventional method that did best, if any ran. */
  readonly bestRival?: string;
}
