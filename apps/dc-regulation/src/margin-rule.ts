import { robustMarginValue } from "@drefc/solver";
import { prepareOutlook } from "./error-outlook.js";
import type { Regulator } from "./regulator.js";

/**
 * Where the margins come from. `drefc` is the regulator as it was fitted, `static` never updates its margins,
 * `paper` updates them by the paper's closed form, and `robust` uses the largest errors seen.
 */
export type MarginSource = "drefc" | "static" | "paper" | "robust";

/**
 * The margin at each of the regulator's leads, in Hz.
 *
 * @param doubtful The window is one on which the past errors may mislead.
 */
export type MarginRule = (pastErrorsHz: readonly number[], doubtful: boolean) => readonly number[];

/** Prepares DREFC-L for each lead. */
export function createMarginRule({ errors, margins }: Regulator, source: MarginSource): MarginRule {
  if (source === "robust") return () => errors.largestHz;
  const outlook = prepareOutlook(errors.mixture, errors.pastCount);
  const method = source === "paper" ? "paper" : margins.method;
  const solve = (pastErrorsHz: readonly number[], variant: "online" | "static"): number[] => {
    const options = { confidence: margins[variant].stepConfidence, gamma: margins[variant].gamma, method };
    return outlook(pastErrorsHz).map((mixture) => robustMarginValue(mixture, options));
  };
  const staticHz = solve([], "static");
  if (source === "static" || margins.variant === "static") return () => staticHz;

  const reachHz = errors.pastReachHz;
  return (pastErrorsHz, doubtful) => {
    // A Gaussian's conditional mean follows its data without bound, so errors beyond training are not followed.
    const tamedHz = pastErrorsHz.map((hz) => Math.max(-reachHz, Math.min(reachHz, hz)));
    const onlineHz = solve(tamedHz, "online");
    const trusted = !doubtful && tamedHz.every((hz, index) => hz === pastErrorsHz[index]);
    return trusted ? onlineHz : onlineHz.map((hz, lead) => Math.max(hz, staticHz[lead]));
  };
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
