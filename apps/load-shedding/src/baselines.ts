import { robustMarginValue } from "@drefc/solver";
import type { Controller } from "./controller.js";

/** Radii √γ to compare, as multiples of the errors' standard deviation. */
const RADII = [0.25, 0.5, 1];

/** The methods that differ from the controller only in their margin, in Hz by name. */
export function baselineMargins(
  controller: Controller,
): Record<"drefc" | "paper" | "robust" | "noMargin", number> {
  const { margin, training } = controller;
  return {
    drefc: margin.marginHz,
    paper: marginAt(controller, margin.gamma, "paper"),
    robust: Math.max(training.largestErrorHz, ...margin.errorsHz, 0),
    noMargin: 0,
  };
}

/** The margins that no ambiguity, and ever larger radii, would give: by name, with their γ in Hz². */
export function radiusMargins(controller: Controller): Record<string, { gamma: number; marginHz: number }> {
  const deviationHz = errorDeviationHz(controller);
  return Object.fromEntries(
    [0, ...RADII].map((radius) => {
      const gamma = (radius * deviationHz) ** 2;
      return [`radius${radius}`, { gamma, marginHz: marginAt(controller, gamma, controller.margin.method) }];
    }),
  );
}

/** The standard deviation of the errors that the margin is sized on. */
export function errorDeviationHz({ margin: { errorsHz } }: Controller): number {
  const mean = errorsHz.reduce((sum, hz) => sum + hz, 0) / errorsHz.length;
  return Math.sqrt(errorsHz.reduce((sum, hz) => sum + (hz - mean) ** 2, 0) / errorsHz.length);
}

function marginAt({ margin, confidence }: Controller, gamma: number, method: "exact" | "paper"): number {
  return Math.max(robustMarginValue(margin.mixture, { confidence, gamma, method }), 0);
}
