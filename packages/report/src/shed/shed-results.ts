import type { Criteria, Evaluation, MethodSummary } from "@drefc/evaluation";
import type { Curve, PicturedEvent } from "../control/frequency-marks.js";
import type { MarginEvidence } from "../control/margin-charts.js";
import type { Trial } from "../control/trial.js";

/** What is known of a load-shedding controller. */
export interface ShedResults {
  readonly limitHz: number;
  readonly criteria?: Criteria;
  readonly confidence: number;
  readonly resources: readonly { readonly name: string; readonly maxMw: number; readonly cost: number }[];
  /** What cross-validation showed. */
  readonly training: {
    readonly events: number;
    readonly nadirRmseHz: number;
    readonly trajectoryRmseHz: number;
  };
  readonly margin: MarginEvidence & {
    readonly method: string;
    /** The bound on MW2², in Hz². */
    readonly gamma: number;
    readonly gammaSource: "calibrated" | "study" | "bootstrap";
    readonly worstCaseDistanceHz?: number;
    readonly errorSource: "recordings" | "plant";
    /** Further events that no margin would have saved. */
    readonly lostEvents: number;
  };
  /** Each training event's nadir, as a model that never saw it predicted it. */
  readonly heldOut?: readonly {
    readonly predictedHz: number;
    readonly actualHz: number;
    readonly nearLimit: boolean;
  }[];
  readonly costs?: ShedCosts;
  readonly warnings: readonly string[];
  /** Without it the report has only the parts that need no plant. */
  readonly trial?: ShedTrial;
}

/** The mean cost, in MW², of deciding on the same events at several confidences, and with the robust margins. */
export interface ShedCosts {
  /** A point is `supported` if the errors seen are enough to show its confidence. */
  readonly curve: readonly {
    readonly confidence: number;
    readonly meanCost: number;
    readonly supported: boolean;
  }[];
  readonly robust: number;
  readonly robustNadir: number;
}

/** An evaluation, with the margin of each method that has one. */
export interface MarginEvaluation extends Evaluation {
  readonly marginsHz: Readonly<Record<string, number>>;
}

/** An evaluation under conditions that training never saw, of methods that differ in their γ, in Hz². */
export interface ShiftedEvaluation extends MarginEvaluation {
  /** Factors on the inertia, and on the governors' time constants. */
  readonly shift: { readonly inertia: number; readonly governorTime: number };
  readonly gammas: Readonly<Record<string, number>>;
}

/** Load shedding on a plant. A scenario has no decision if the controller detected no event. */
export interface ShedTrial extends Trial<
  MethodSummary,
  { readonly decision?: { readonly predictedNadirHz: number } }
> {
  readonly evaluation: MarginEvaluation & {
    readonly decisions: {
      readonly insufficient: number;
      readonly unfamiliar: number;
      readonly undetected: number;
    };
    readonly shifted?: ShiftedEvaluation;
  };
  readonly pictures: readonly ShedPicture[];
}

/** An event with what the controller made of it, if it detected it. */
export interface ShedPicture extends PicturedEvent {
  readonly nadirHz: number;
  /** Why the plant ended the controlled run early, if it did. */
  readonly collapse?: string;
  readonly decision?: { readonly totalMw: number; readonly marginHz: number };
  readonly forecast?: Curve;
}
