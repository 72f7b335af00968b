import { marginCoverage, mixtureQuantile } from "@drefc/icdf";
import type { Decider, MeasuredWindow } from "@drefc/load-shedding";
import { robustMargin, worstCaseExceedance } from "@drefc/solver";
import type { SampledForecast } from "../safety/sampled-check.js";
import { type Recipe, ruleOf } from "./recipes.js";

/** The probability that a margin covers the error, worked out and not sampled. */
export interface Coverage {
  readonly marginHz: number;
  readonly reference: number;
  /** The least over the whole ambiguity set, which the paper's own worst distribution does not attain. */
  readonly least: number;
}

/** What a recipe's margin covers. */
export function coverageOf(recipe: Recipe): Coverage {
  const { mixture, gamma } = recipe;
  const { marginHz } = ruleOf(recipe);
  return {
    marginHz,
    reference: marginCoverage(mixture, marginHz),
    least: 1 - worstCaseExceedance(mixture, { margin: marginHz, gamma }),
  };
}

/** The linear model's forecast for each window in which shedding holds the frequency at the limit plus the margin. */
export function sheddingForecasts(
  decider: Decider,
  windows: readonly MeasuredWindow[],
  recipe: Recipe,
): SampledForecast[] {
  const rule = ruleOf(recipe);
  const options = { confidence: recipe.confidence, gamma: recipe.gamma, method: recipe.method };
  const mixtures = { reference: recipe.mixture, worst: robustMargin(recipe.mixture, options).worstCase };
  return windows
    .map((window) => decider.decide(window, rule))
    .filter(({ status, totalMw }) => status === "ok" && totalMw > 0)
    .map(({ predictedNadirHz, marginHz }): SampledForecast => {
      // A scaled margin says that this decision's errors are that many times the typical ones.
      const scale = rule.marginHz > 0 ? marginHz / rule.marginHz : 1;
      return (distribution, quantile) =>
        predictedNadirHz - scale * mixtureQuantile(mixtures[distribution], quantile);
    });
}
