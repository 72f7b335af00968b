import { marginCoverage } from "@drefc/icdf";
import {
  baselineMargins,
  type Controller,
  costByConfidence,
  createDecider,
  type MarginRule,
  type MeasuredWindow,
} from "@drefc/load-shedding";
import { mean } from "simple-statistics";
import { recipesOf, ruleOf } from "../shedding/recipes.js";

const CONFIDENCES = [0.95, 0.96, 0.97, 0.98, 0.99, 0.995, 0.999];

/** A margin, and the mean of uᵀRu that it leads to, in MW². */
interface Price {
  readonly marginHz: number;
  readonly meanCost: number;
}

/** The figures of section IV-F. */
export interface CostFigures {
  readonly confidences: readonly number[];
  /** By method, then by confidence. */
  readonly methods: {
    /** `coverage` is what the margin really covers of the reference mixture. */
    readonly paper: readonly (Price & { readonly coverage: number })[];
    readonly exact: readonly (Price & { readonly coverage: number })[];
    /** `supported` says whether the held-out errors show that confidence. */
    readonly drefc: readonly (Price & { readonly supported: boolean })[];
  };
  /** `cappedShare`: the decisions that shed everything, since no shedding gives that margin. */
  readonly baselines: Readonly<Record<"robust" | "robustNadir", Price & { readonly cappedShare: number }>>;
}

/** Prices the decisions on these windows at each confidence, and under both robust baselines. */
export function compareCosts(
  controller: Controller,
  windows: readonly MeasuredWindow[],
  gamma: number,
): CostFigures {
  const decider = createDecider(controller);
  const price = (rule: MarginRule): CostFigures["baselines"]["robust"] => {
    const decisions = windows.map((window) => decider.decide(window, rule));
    return {
      marginHz: rule.marginHz,
      meanCost: mean(decisions.map(({ cost }) => cost)),
      cappedShare: mean(decisions.map(({ status }) => Number(status === "insufficient"))),
    };
  };

  const recipes = recipesOf(controller, gamma);
  const [paper, exact] = [recipes.paper, recipes.exact].map((recipe) =>
    CONFIDENCES.map((confidence) => {
      const { marginHz, meanCost } = price(ruleOf({ ...recipe, confidence }));
      return { marginHz, meanCost, coverage: marginCoverage(recipe.mixture, marginHz) };
    }),
  );
  const { robust, robustNadir } = baselineMargins(controller);
  return {
    confidences: CONFIDENCES,
    methods: {
      paper,
      exact,
      drefc: costByConfidence(controller, windows, CONFIDENCES).map(({ marginHz, meanCost, supported }) => ({
        marginHz,
        meanCost,
        supported,
      })),
    },
    baselines: { robust: price(robust), robustNadir: price(robustNadir) },
  };
}

/** A method's cost at each confidence, as a share of a baseline's. */
export function costShares(
  { methods, baselines }: CostFigures,
  method: keyof CostFigures["methods"],
  baseline: keyof CostFigures["baselines"],
): number[] {
  return methods[method].map(({ meanCost }) => meanCost / baselines[baseline].meanCost);
}
