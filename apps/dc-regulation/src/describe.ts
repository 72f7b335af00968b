import { prepareOutlook } from "@drefc/closed-loop";
import { clopperPearsonLowerBound, formatConfidence, formatMhz, formatSafety } from "@drefc/evaluation";
import { robustMargin } from "@drefc/solver";
import { radiusFacts } from "@drefc/training";
import { mixtureDistanceSquared } from "@drefc/wasserstein";
import type { Regulator } from "./regulator.js";

/** The figures that a report shows too. `leadSeconds` is how far ahead each future error lies. */
type Figures = Record<"tickSeconds" | "pastErrors" | "worstCaseDistanceHz", number> & {
  leadSeconds: number[];
};

/** What an engineer needs in order to trust a regulator. */
export function describeRegulator(regulator: Regulator): { figures: Figures; facts: [string, string][] } {
  const { limitHz, confidence, training, margins, errors, model, reading, tickSteps } = regulator;
  const seconds = (steps: number): number => Number((steps * reading.stepSeconds).toPrecision(12));
  const { gamma, stepConfidence, covered, events } = margins[margins.variant];
  const [nearest] = prepareOutlook(errors.mixture, errors.pastCount, 1)([]);
  const { worstCase } = robustMargin(nearest, { confidence: stepConfidence, gamma, method: margins.method });
  const fit = {
    limitHz,
    confidence,
    ...training,
    observables: model.A.length,
    tickSeconds: seconds(tickSteps),
    pastErrors: errors.pastCount,
    leadSeconds: errors.leadSteps.map(seconds),
    components: errors.mixture.weights.length,
    ...margins,
    coverage: covered / events,
    coverageLowerBound: clopperPearsonLowerBound(covered, events),
    worstCaseDistanceHz: Math.sqrt(mixtureDistanceSquared(nearest, worstCase)),
  };
  const { conditional, marginal } = fit.logLikelihood;
  const checked =
    fit.calibratedOn === "plant"
      ? "scenarios on the plant were safe"
      : `held-out events ${margins.withinReach ? "held the limit when replayed" : "had every margin hold"}`;
  const ends = [0, fit.leadSeconds.length - 1].map(
    (lead) => `${formatMhz(fit.rmseHz[lead])} RMS ${fit.leadSeconds[lead]} s ahead`,
  );
  const facts: [string, string][] = [
    ["Model", `${fit.events} events, ${fit.observables} lifted states, a plan every ${fit.tickSeconds} s`],
    ["Out-of-sample error", `near the limit, ${ends.join(", ")}`],
    [
      "Error mixture",
      `${fit.pastErrors} past and ${fit.leadSeconds.length} future errors, ${fit.components} components${errors.phases ? `; ${errors.phases.length} phases of an event have their own` : ""}`,
    ],
    [
      "Next error",
      `held-out log-likelihood ${conditional.toFixed(2)} given the past errors, ${marginal.toFixed(2)} without`,
    ],
    ...radiusFacts({ ...fit, gamma }),
    [
      "Margins",
      `${fit.variant}, method ${fit.method}, ${formatConfidence(Number(stepConfidence.toPrecision(8)))} for each step`,
    ],
    ["Whole events", `${formatSafety(fit.coverage, events)} of ${events} ${checked}`],
    [
      "",
      `at least ${formatSafety(fit.coverageLowerBound, events)} with 95 % certainty, for a confidence of ${formatConfidence(confidence)}`,
    ],
  ];
  return { figures: fit, facts };
}
