import type { Regulator } from "@drefc/dc-regulation";
import { clopperPearsonLowerBound, formatSafety } from "@drefc/evaluation";
import { formatFacts, formatMhz } from "../output.js";

/** What an engineer needs in order to trust a regulator, as `dc fit --json` prints it. */
export type DcFitSummary = Regulator["training"] &
  Regulator["margins"] &
  Pick<Regulator, "limitHz" | "confidence"> & {
    readonly observables: number;
    readonly tickSeconds: number;
    readonly pastErrors: number;
    /** How far ahead each future error lies, in the order of `rmseHz`. The last is the horizon. */
    readonly leadSeconds: readonly number[];
    readonly components: number;
    /** The share of calibration events that the regulator's own variant held through, and its 95 % bound. */
    readonly coverage: number;
    readonly coverageLowerBound: number;
  };

export function summariseDcFit({
  limitHz,
  confidence,
  training,
  margins,
  errors,
  model,
  reading,
  tickSteps,
}: Regulator): DcFitSummary {
  const seconds = (steps: number): number => Number((steps * reading.stepSeconds).toPrecision(12));
  const { covered, events } = margins[margins.variant];
  return {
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
  };
}

export function formatDcFit(fit: DcFitSummary): string {
  const { conditional, marginal } = fit.logLikelihood;
  const { gamma, stepConfidence, events } = fit[fit.variant];
  const percent = (share: number): string => `${Number((100 * share).toPrecision(8))} %`;
  const radius = `${Number(gamma.toPrecision(3))} Hz², √γ = ${formatMhz(Math.sqrt(gamma))}`;
  const checked =
    fit.calibratedOn === "plant"
      ? "scenarios on the plant were safe"
      : "held-out events had every margin hold";
  const ends = [0, fit.leadSeconds.length - 1].map(
    (lead) => `${formatMhz(fit.rmseHz[lead])} RMS ${fit.leadSeconds[lead]} s ahead`,
  );
  return formatFacts([
    ["Model", `${fit.events} events, ${fit.observables} lifted states, a plan every ${fit.tickSeconds} s`],
    ["Out-of-sample error", `near the limit, ${ends.join(", ")}`],
    [
      "Error mixture",
      `${fit.pastErrors} past and ${fit.leadSeconds.length} future errors, ${fit.components} components`,
    ],
    [
      "Next error",
      `held-out log-likelihood ${conditional.toFixed(2)} given the past errors, ${marginal.toFixed(2)} without`,
    ],
    ["Radius γ (gamma)", `${radius}, ${fit.gammaSource === "study" ? "from the study" : "calibrated"}`],
    ["Margins", `${fit.variant}, method ${fit.method}, ${percent(stepConfidence)} for each step`],
    ["Whole events", `${formatSafety(fit.coverage, events)} of ${events} ${checked}`],
    [
      "",
      `at least ${formatSafety(fit.coverageLowerBound, events)} with 95 % certainty, for a confidence of ${percent(fit.confidence)}`,
    ],
  ]);
}
