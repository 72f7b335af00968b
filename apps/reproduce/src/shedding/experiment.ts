import { isSafe } from "@drefc/evaluation";
import { baselineMargins, type Controller, createDecider, type MeasuredWindow } from "@drefc/load-shedding";
import type { Scenario } from "@drefc/plant";
import type { Bench } from "../bench.js";
import { mapValues } from "../map-values.js";
import { PAPER } from "../paper.js";
import { createUniform } from "../random.js";
import { checkOnGrid, type GridCheck } from "../safety/grid-check.js";
import { samplingGamma } from "../safety/radius.js";
import { type BothChecks, checkSampled } from "../safety/sampled-check.js";
import { type Tally, tally } from "../safety/tally.js";
import { type Coverage, coverageOf, sheddingForecasts } from "./linear.js";
import { recipesOf, ruleOf, type SheddingMethod } from "./recipes.js";

/** √γ in standard deviations of the errors. */
const RADII = [0, 0.05, 0.1, 0.25, 0.5];

/** The figures of section IV-D-1. */
export interface SheddingFigures {
  readonly limitHz: number;
  /** In Hz², for every method but `drefc`. */
  readonly gamma: number;
  readonly linear: Readonly<Record<SheddingMethod, BothChecks & { readonly coverage: Coverage }>>;
  /** How the choice of γ bears on both margins. */
  readonly byRadius: readonly {
    readonly radius: number;
    readonly paper: Coverage;
    readonly exact: Coverage;
  }[];
  /** `falling` counts only the scenarios that are unsafe without control. */
  readonly grid: Readonly<
    Record<SheddingMethod | "robust" | "robustNadir" | "none", GridCheck & { readonly falling: Tally }>
  >;
}

/**
 * Checks each margin on the plant and in the paper's way. It also gives what the controller saw in each scenario.
 *
 * @param deviationHz The standard deviation of all nadir errors.
 */
export async function checkShedding(
  bench: Bench,
  controller: Controller,
  { scenarios, deviationHz, seed }: { scenarios: readonly Scenario[]; deviationHz: number; seed: number },
): Promise<{ figures: SheddingFigures; windows: MeasuredWindow[] }> {
  const { limitHz } = controller;
  const gamma = samplingGamma(deviationHz, controller.training.events);
  const recipes = recipesOf(controller, gamma);
  const { robust, robustNadir } = baselineMargins(controller);
  const margins = { ...mapValues(recipes, ruleOf), robust, robustNadir };
  const { values, failed } = await bench.compareMargins(controller, margins, scenarios);

  const falling = values.filter(({ outcomes }) => !isSafe(outcomes.none, limitHz));
  const grid = mapValues({ ...margins, none: undefined }, (_, method) => ({
    ...checkOnGrid({ values: values.map(({ outcomes }) => outcomes[method]), failed }, limitHz),
    falling: tally(
      falling.filter(({ outcomes }) => isSafe(outcomes[method], limitHz)).length,
      falling.length,
    ),
  }));

  const windows = values.flatMap(({ window }) => window ?? []);
  const decider = createDecider(controller);
  const quantiles = Array.from({ length: PAPER.scenarios }, createUniform(seed, "shedding"));
  const linear = mapValues(recipes, (recipe) => ({
    ...checkSampled(sheddingForecasts(decider, windows, recipe), quantiles, limitHz),
    coverage: coverageOf(recipe),
  }));
  const byRadius = RADII.map((radius) => {
    const { paper, exact } = recipesOf(controller, (radius * deviationHz) ** 2);
    return { radius, paper: coverageOf(paper), exact: coverageOf(exact) };
  });
  return { figures: { limitHz, gamma, linear, byRadius, grid }, windows };
}
