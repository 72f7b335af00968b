import { formatSafety } from "@drefc/evaluation";
import { type Controller, errorDeviationHz } from "@drefc/load-shedding";
import { formatFacts, formatMhz } from "../output.js";

/** What an engineer needs in order to trust a controller, as `shed fit --json` prints it. */
export type FitSummary = Controller["training"] &
  Omit<Controller["margin"], "errorsHz" | "lostEvents"> &
  Pick<Controller, "limitHz" | "confidence" | "spread"> & {
    readonly horizonSeconds: number;
    readonly observables: number;
    readonly eventsNearLimit: number;
    readonly errorDeviationHz: number;
  };

export function summariseFit(controller: Controller): FitSummary {
  const { limitHz, confidence, training, reading, horizonSteps, spread, model } = controller;
  const { errorsHz, lostEvents, ...margin } = controller.margin;
  return {
    limitHz,
    confidence,
    ...training,
    horizonSeconds: Number((horizonSteps * reading.stepSeconds).toPrecision(12)),
    observables: model.A.length,
    eventsNearLimit: errorsHz.length + lostEvents,
    errorDeviationHz: errorDeviationHz(controller),
    spread,
    ...margin,
  };
}

export function formatFit(fit: FitSummary): string {
  const { weights, means, stdDevs } = fit.mixture;
  const source = fit.errorSource === "plant" ? "its own decisions on the plant" : "cross-validated events";
  const gammaSource = fit.gammaSource === "study" ? "from the study" : "calibrated";
  return formatFacts([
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
    [
      "Radius γ (gamma)",
      `${Number(fit.gamma.toPrecision(3))} Hz², √γ = ${formatMhz(Math.sqrt(fit.gamma))}, ${gammaSource}`,
    ],
    ["Margin ζ (zeta)", `${formatMhz(fit.marginHz)} above ${fit.limitHz} Hz, method ${fit.method}`],
    [
      "",
      `for a further fall of ${formatMhz(fit.spread.typicalFallHz)}; it scales with the fall to the power ${fit.spread.exponent}`,
    ],
    [
      "Coverage",
      `${formatSafety(fit.coverage, fit.eventsNearLimit)} near the limit; at least ${formatSafety(fit.coverageLowerBound, fit.eventsNearLimit)} with 95 % ` +
        `certainty, for a confidence of ${Number((100 * fit.confidence).toPrecision(12))} %`,
    ],
  ]);
}
