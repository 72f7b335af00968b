import { formatConfidence, formatMhz, formatSafety } from "@drefc/evaluation";
import { robustMargin } from "@drefc/solver";
import { radiusFacts } from "@drefc/training";
import { mixtureDistanceSquared, type ScalarMixture } from "@drefc/wasserstein";
import { errorDeviationHz } from "./baselines.js";
import type { Controller } from "./controller.js";

/** The mixture in the ambiguity set that sets the margin, and its distance from the fitted one. */
export function worstCaseOf({ confidence, margin: { mixture, gamma, method } }: Controller): {
  worstCase: ScalarMixture;
  worstCaseDistanceHz: number;
} {
  const { worstCase } = robustMargin(mixture, { confidence, gamma, method });
  return { worstCase, worstCaseDistanceHz: Math.sqrt(mixtureDistanceSquared(mixture, worstCase)) };
}

/** What an engineer needs in order to trust a controller. */
export function describeController(controller: Controller): { figures: object; facts: [string, string][] } {
  const { limitHz, confidence, training, reading, horizonSteps, spread, model } = controller;
  const { errorsHz, lostEvents, ...margin } = controller.margin;
  const fit = {
    limitHz,
    confidence,
    ...training,
    horizonSeconds: Number((horizonSteps * reading.stepSeconds).toPrecision(12)),
    observables: model.A.length,
    eventsNearLimit: errorsHz.length + lostEvents,
    errorDeviationHz: errorDeviationHz(controller),
    spread,
    ...margin,
    worstCaseDistanceHz: worstCaseOf(controller).worstCaseDistanceHz,
  };
  const { weights, means, stdDevs } = fit.mixture;
  const source = fit.errorSource === "plant" ? "its own decisions on the plant" : "cross-validated events";
  const facts: [string, string][] = [
    ["Model", `${fit.events} events, ${fit.observables} lifted states, ${fit.horizonSeconds} s ahead`],
    [
      "Out-of-sample error",
      `nadir ${formatMhz(fit.nadirRmseHz)} RMS, trajectory ${formatMhz(fit.trajectoryRmseHz)} RMS`,
    ],
    ["Near the limit", `deviation ${formatMhz(fit.errorDeviationHz)} over ${fit.eventsNearLimit} ${source}`],
    ...weights.map((weight, index): [string, string] => [
      index === 0 ? "Error mixture" : "",
      `weight ${weight.toFixed(2)}, mean ${formatMhz(means[index])}, deviation ${formatMhz(stdDevs[index])}`,
    ]),
    ...radiusFacts(fit),
    ["Margin ζ (zeta)", `${formatMhz(fit.marginHz)} above ${fit.limitHz} Hz, method ${fit.method}`],
    [
      "",
      `for a further fall of ${formatMhz(fit.spread.typicalFallHz)}; it scales with the fall to the power ${fit.spread.exponent}`,
    ],
    [
      "Coverage",
      `${formatSafety(fit.coverage, fit.eventsNearLimit)} near the limit; at least ${formatSafety(fit.coverageLowerBound, fit.eventsNearLimit)} with 95 % ` +
        `certainty, for a confidence of ${formatConfidence(confidence)}`,
    ],
  ];
  return { figures: fit, facts };
}
