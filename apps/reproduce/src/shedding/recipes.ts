import { type Controller, type MarginRule } from "@drefc/load-shedding";
import { type MarginOptions, robustMarginValue, type ScalarMixture } from "@drefc/solver";
import { PAPER } from "../paper.js";

/** How a margin is sized: DREFC-L's mixture and options, and whether each decision scales the result. */
export interface Recipe extends MarginOptions {
  readonly mixture: ScalarMixture;
  readonly scaled: boolean;
}

/**
 * `paper` is the paper's recipe: its closed form over three components of all nadir errors, for every decision alike.
 * `remedy` is the same at the 95.5 % that it advises, and `exact` differs from `paper` only in the quantile.
 * `drefc` is the controller as it was fitted.
 */
export type SheddingMethod = "paper" | "remedy" | "exact" | "drefc";

/** The recipe of each method. `gamma` is that of all but `drefc`, which has its own. */
export function recipesOf(
  { training, margin, confidence }: Controller,
  gamma: number,
): Record<SheddingMethod, Recipe> {
  const paper = {
    mixture: training.nadirMixture,
    confidence: PAPER.confidence,
    gamma,
    method: "paper",
    scaled: false,
  } as const;
  return {
    paper,
    remedy: { ...paper, confidence: PAPER.shedding.remedyConfidence },
    exact: { ...paper, method: "exact" },
    drefc: { mixture: margin.mixture, confidence, gamma: margin.gamma, method: margin.method, scaled: true },
  };
}

/** The margin that a recipe gives. Like the controller's own, it is never negative. */
export function ruleOf({ mixture, scaled, ...options }: Recipe): MarginRule {
  return { marginHz: Math.max(robustMarginValue(mixture, options), 0), scaled };
}
