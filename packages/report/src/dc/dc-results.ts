import type { Criteria, Evaluation, MethodSummary } from "@drefc/evaluation";
import type { Curve, PicturedEvent } from "../control/frequency-marks.js";
import type { Trial } from "../control/trial.js";

/** What is known of a DC regulator. */
export interface DcResults {
  readonly limitHz: number;
  readonly criteria?: Criteria;
  readonly confidence: number;
  readonly links: readonly {
    readonly name: string;
    readonly maxMw: number;
    readonly rampMwPerSecond: number;
  }[];
  readonly fit: {
    /** The training events. */
    readonly events: number;
    readonly tickSeconds: number;
    /** How many past errors the margins are conditioned on. */
    readonly pastErrors: number;
    /** How far ahead each future error lies, with its held-out root mean square and its largest value. */
    readonly leadSeconds: readonly number[];
    readonly rmseHz: readonly number[];
    readonly largestHz: readonly number[];
    /** The mean held-out log density of the next error, with and without the past errors. */
    readonly logLikelihood: { readonly conditional: number; readonly marginal: number };
  };
  readonly margins: {
    readonly variant: "online" | "static";
    readonly method: string;
    /** The bound on MW2², in Hz². */
    readonly gamma: number;
    /** At the nearest lead, before any past error is known. */
    readonly worstCaseDistanceHz?: number;
    readonly stepConfidence: number;
    readonly calibratedOn: "recordings" | "plant";
    /** The events that they were sized on, and how many of them they held through. */
    readonly events: number;
    readonly covered: number;
  };
  readonly heldOut?: DcHeldOut;
  readonly warnings: readonly string[];
  /** Without it the report has only the parts that need no plant. */
  readonly trial?: DcTrial;
}

/** The ticks of the training events, as models that never saw them predicted them `leadSeconds` ahead. */
export interface DcHeldOut {
  readonly leadSeconds: number;
  /** An error is predicted minus actual. `pastErrorHz` is the latest that was known at the tick, if any was. */
  readonly ticks: readonly {
    readonly predictedHz: number;
    readonly errorHz: number;
    readonly pastErrorHz?: number;
  }[];
}

/** One row of a comparison of regulators. */
export interface DcSummary extends MethodSummary {
  readonly meanEnergyMwh: number;
  readonly overControlShare: number;
  /** The scenarios in which some action had that status or flag. */
  readonly insufficient: number;
  readonly unfamiliar: number;
}

/** DC regulation on a plant. */
export interface DcTrial extends Trial<DcSummary> {
  readonly evaluation: Evaluation<DcSummary> & {
    /** A nadir above this counts as over-control. */
    readonly overControlHz: number;
    readonly tickTimes?: Readonly<Record<string, { readonly p99Ms: number } | undefined>>;
    /** Factors on the inertia and on the governors' time constants, if they were not those of training. */
    readonly shift?: { readonly inertia: number; readonly governorTime: number };
  };
  readonly picture?: DcPicture;
}

/** An event with all that the regulator worked out in it. */
export interface DcPicture extends PicturedEvent {
  /** One for each tick, in order. */
  readonly forecasts: readonly Curve[];
  /** Each link's set point, at the times of `controlled`. */
  readonly links: readonly { readonly name: string; readonly mw: readonly number[] }[];
  /** For each method that has margins, the one that it applied `marginLeadSeconds` ahead at each of its ticks. */
  readonly margins: readonly {
    readonly method: string;
    readonly timeSeconds: readonly number[];
    readonly marginHz: readonly number[];
  }[];
  readonly marginLeadSeconds: number;
}
