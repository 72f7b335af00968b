import type { Breach, Evaluation, MethodSummary, Requirement } from "@drefc/evaluation";
import type { RelayTable, Scenario } from "@drefc/plant";
import type { FeedEvaluation } from "./feed-faults.js";
import type { LiveOutcome, LiveRun } from "./live.js";
import type { TickTimes } from "./time-ticks.js";

/** Factors on every inertia and every governor time constant. */
export type Shift = NonNullable<Scenario["shift"]>;

/** What `evaluate --json` prints for every kind. A kind may add fields. */
export interface ControlEvaluation extends Evaluation {
  readonly plant: string;
  readonly seed: number;
  /** The conditions of all scenarios, if they were not those of training. */
  readonly shift?: Shift;
  /** In how many scenarios the controller raised each flag, or never acted. All 0 if it was not run. */
  readonly decisions: Readonly<Record<"insufficient" | "unfamiliar" | "undetected", number>>;
  /** With criteria: each scenario in which the subject left them, and where it first did. */
  readonly breaches?: readonly (Breach & { readonly seed: number })[];
  /** The user's own relays, as the methods `relays` and `withRelays` ran them. */
  readonly relays?: RelayTable;
  /** The settings that each tuned rival ran with. */
  readonly tuned?: Readonly<Record<string, unknown>>;
  /** By method. Unlike the rest, these depend on the machine. */
  readonly tickTimes?: Readonly<Record<string, TickTimes | undefined>>;
  /** The controller on the same scenarios, on a `clean` feed and through each fault. */
  readonly feedFaults?: FeedEvaluation;
  /** Some of the scenarios again, under conditions that training never saw. */
  readonly shifted?: Evaluation & { readonly shift: Shift };
}

/** A scenario chosen for the report, by a stated rule, with its whole run under some methods. */
export interface Picture<Plan = unknown> {
  readonly title: string;
  readonly reason: string;
  readonly runs: Readonly<Record<string, LiveRun<Plan>>>;
  /** Any criteria, and the time in these runs from which they count. */
  readonly band?: Requirement & { readonly onsetSeconds: number };
}

/** An evaluation, with what happened in each scenario that gave a result. */
export interface Trial<Figures = object, Detail = object, Plan = unknown> {
  readonly evaluation: ControlEvaluation & Figures;
  /** The outcome of a yardstick has only the fields of an `Outcome`. */
  readonly scenarios: readonly {
    readonly outcomes: Readonly<Record<string, LiveOutcome & Partial<Detail>>>;
  }[];
  /** Empty unless they were asked for. */
  readonly pictures: readonly Picture<Plan>[];
  /** With pictures and criteria: the true frequency in the subject's worst runs and its first, timed from the onset. */
  readonly bundle?: readonly {
    readonly timeSeconds: readonly number[];
    readonly frequencyHz: readonly number[];
    readonly safe: boolean;
  }[];
}

/** An evaluation as the command prints it: safety, MW and cost, and then these columns and notes. */
export interface EvaluationTable<Summary extends MethodSummary = MethodSummary> {
  readonly evaluation: Evaluation<Summary>;
  readonly mwHeading?: string;
  readonly costHeading?: string;
  readonly columns?: readonly { readonly heading: string; cell(summary: Summary, method: string): string }[];
  readonly notes?: readonly string[];
}
