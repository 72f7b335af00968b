import { robustMarginValue } from "@drefc/solver";
import type { Controller } from "./controller.js";
import type { MarginRule } from "./decider.js";

/** Radii √γ to compare, as multiples of the errors' standard deviation. */
export const RADII = [0, 0.25, 0.5, 1];

/**
 * The methods that differ from the controller only in their margin.
 *
 * - `paper`: the paper's recipe, with the same γ: its closed form over a mixture of all nadir errors.
 * - `robust`: the paper's baseline, the largest error seen in the predicted frequency at any step.
 * - `robustNadir`: a tougher rival, the largest error seen in a nadir, which is all that the limit needs.
 */
export function baselineMargins({
  confidence,
  margin: { marginHz, gamma },
  training,
}: Controller): Record<"drefc" | "paper" | "robust" | "robustNadir" | "noMargin", MarginRule> {
  const fixed = (hz: number): MarginRule => ({ marginHz: Math.max(hz, 0), scaled: false });
  return {
    drefc: { marginHz, scaled: true },
    paper: fixed(robustMarginValue(training.nadirMixture, { confidence, gamma, method: "paper" })),
    robust: fixed(training.largestErrorHz),
    robustNadir: fixed(training.largestNadirErrorHz),
    noMargin: fixed(0),
  };
}

/** The controller's margin with no ambiguity, and with ever larger radii: by name, with their γ in Hz². */
export function radiusMargins(
  controller: Controller,
): Record<string, MarginRule & { readonly gamma: number }> {
  const { confidence, margin } = controller;
  const deviationHz = errorDeviationHz(controller);
  return Object.fromEntries(
    RADII.map((radius) => {
      const gamma = (radius * deviationHz) ** 2;
      const marginHz = Math.max(
        robustMarginValue(margin.mixture, { confidence, gamma, method: margin.method }),
        0,
      );
      return [`radius${radius}`, { marginHz, scaled: true, gamma }];
    }),
  );
}

/** The standard deviation of the errors that the margin is sized on. */
export function errorDeviationHz({ margin: { errorsHz } }: Controller): number {
  const mean = errorsHz.reduce((sum, hz) => sum + hz, 0) / errorsHz.length;
  return Math.sqrt(errorsHz.reduce((sum, hz) => sum + (hz - mean) ** 2, 0) / errorsHz.length);
}
