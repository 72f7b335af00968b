import { baselineMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import { createDecider, type MarginRule } from "./decider.js";
import { sizeMargin } from "./margin.js";
import type { MeasuredWindow } from "./window.js";

export const CONFIDENCES = [0.8, 0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

/** What the controller would shed at one confidence, as means over the windows. */
export interface CostPoint {
  readonly confidence: number;
  readonly marginHz: number;
  readonly meanMw: number;
  readonly meanCost: number;
  /** `meanCost` over that of the `robust` baseline; 0 when that sheds nothing. */
  readonly shareOfRobust: number;
  /** Whether the held-out errors show this confidence. If not, the margin is extrapolated from the mixture. */
  readonly supported: boolean;
}

/** The cost of deciding on these windows at each confidence. γ is calibrated anew for each, unless it is fixed. */
export function costByConfidence(
  controller: Controller,
  windows: readonly MeasuredWindow[],
  confidences: readonly number[] = CONFIDENCES,
): CostPoint[] {
  const { margin } = controller;
  const decider = createDecider(controller);
  const means = (rule: MarginRule): { meanMw: number; meanCost: number } => {
    const decisions = windows.map((window) => decider.decide(window, rule));
    return {
      meanMw: decisions.reduce((sum, { totalMw }) => sum + totalMw / windows.length, 0),
      meanCost: decisions.reduce((sum, { cost }) => sum + cost / windows.length, 0),
    };
  };
  const robustCost = means(baselineMargins(controller).robust).meanCost;
  const gamma = margin.gammaSource === "calibrated" ? undefined : margin.gamma;
  return confidences.map((confidence) => {
    const { marginHz, coverageLowerBound } = sizeMargin(margin, { ...margin, confidence, gamma });
    const { meanMw, meanCost } = means({ marginHz, scaled: true });
    const shareOfRobust = robustCost > 0 ? meanCost / robustCost : 0;
    return {
      confidence,
      marginHz,
      meanMw,
      meanCost,
      shareOfRobust,
      supported: coverageLowerBound >= confidence,
    };
  });
}
