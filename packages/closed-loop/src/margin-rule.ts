import type { Mixture, ScalarMixture } from "@drefc/gmm";
import { type MarginMethod, robustMarginValue } from "@drefc/solver";
import type { MarginSettings } from "./caution.js";
import { prepareOutlook } from "./error-outlook.js";

/**
 * How far past errors are followed, in times the largest of training. A Gaussian's conditional mean has no
 * bound, so one wild reading would otherwise call for full power.
 */
export const FOLLOWED_REACH = 2;

/**
 * Where the margins come from. `drefc` is the controller as it was fitted, `static` never updates its margins,
 * `paper` updates them by the paper's closed form, and `robust` uses the largest errors seen.
 */
export type MarginSource = "drefc" | "static" | "paper" | "robust";

/**
 * The margin at each of the controller's leads, in Hz.
 *
 * @param unreliable The past errors may mislead, so they may raise the static margins but not lower them.
 */
export type MarginsByLead = (pastErrorsHz: readonly number[], unreliable: boolean) => readonly number[];

/** What a fitted controller knows of its errors, and how cautious it is. */
export interface MarginModel {
  readonly errors: {
    /** Of `pastCount` past errors, oldest first, and then an error for each lead. */
    readonly mixture: Mixture;
    readonly pastCount: number;
    /** The largest size of a past error in training. */
    readonly pastReachHz: number;
    /** The largest held-out error at each lead. */
    readonly largestHz: readonly number[];
  };
  readonly margins: {
    readonly method: MarginMethod;
    /** Which of the two settings the controller runs with. */
    readonly variant: "online" | "static";
    readonly online: MarginSettings;
    readonly static: MarginSettings;
  };
}

/** What the error at one lead may be. */
export interface Risk {
  readonly marginHz: number;
  readonly meanHz: number;
  /** The mean of the components' deviations, which a rare wide one hardly moves. */
  readonly spreadHz: number;
}

/** The risk at each lead, given the past errors, oldest first. */
export type RiskRule = (pastErrorsHz: readonly number[], settings: MarginSettings) => Risk[];

/** Prepares the conditioning of the mixture, and DREFC-L for each lead. */
export function createRiskRule(
  { mixture, pastCount, pastReachHz }: Omit<MarginModel["errors"], "largestHz">,
  method: MarginMethod,
): RiskRule {
  const outlook = prepareOutlook(mixture, pastCount);
  return (pastErrorsHz, { stepConfidence: confidence, gamma }) =>
    outlook(followed(pastErrorsHz, pastReachHz)).map((errors) => ({
      marginHz: robustMarginValue(errors, { confidence, gamma, method }),
      meanHz: meanOf(errors),
      spreadHz: errors.weights.reduce((sum, weight, index) => sum + weight * errors.stdDevs[index], 0),
    }));
}

/** The same errors with their signs turned. Their margins keep a forecast under a ceiling. */
export function mirrored<Errors extends { readonly mixture: Mixture }>(errors: Errors): Errors {
  const { mixture } = errors;
  return { ...errors, mixture: { ...mixture, means: mixture.means.map((mean) => mean.map((hz) => -hz)) } };
}

/** Prepares the conditioning of the mixture, for the mean of the error at each lead alone. */
export function createMeanRule({
  mixture,
  pastCount,
  pastReachHz,
}: Omit<MarginModel["errors"], "largestHz">): (pastErrorsHz: readonly number[]) => number[] {
  const outlook = prepareOutlook(mixture, pastCount);
  return (pastErrorsHz) => outlook(followed(pastErrorsHz, pastReachHz)).map(meanOf);
}

function followed(pastErrorsHz: readonly number[], pastReachHz: number): number[] {
  const mostHz = FOLLOWED_REACH * pastReachHz;
  return pastErrorsHz.map((hz) => Math.max(-mostHz, Math.min(mostHz, hz)));
}

function meanOf({ weights, means }: ScalarMixture): number {
  return weights.reduce((sum, weight, index) => sum + weight * means[index], 0);
}

/** Prepares the margins of one source. */
export function createMarginRule({ errors, margins }: MarginModel, source: MarginSource): MarginsByLead {
  if (source === "robust") return () => errors.largestHz;
  const risks = createRiskRule(errors, source === "paper" ? "paper" : margins.method);
  const staticHz = risks([], margins.static).map(({ marginHz }) => marginHz);
  if (source === "static" || margins.variant === "static") return () => staticHz;
  return (pastErrorsHz, unreliable) =>
    risks(pastErrorsHz, margins.online).map(({ marginHz }, lead) =>
      unreliable ? Math.max(marginHz, staticHz[lead]) : marginHz,
    );
}

/** A margin for every step up to the last lead: none before the first, and straight lines between them. */
export function marginsByStep(leadSteps: readonly number[], marginsHz: readonly number[]): number[] {
  const byStep = [...new Array<number>(leadSteps[0] - 1).fill(0), marginsHz[0]];
  for (let lead = 1; lead < leadSteps.length; lead++) {
    const steps = leadSteps[lead] - leadSteps[lead - 1];
    for (let step = 1; step <= steps; step++) {
      byStep.push(marginsHz[lead] - ((marginsHz[lead] - marginsHz[lead - 1]) * (steps - step)) / steps);
    }
  }
  return byStep;
}
