import { formatMhz } from "@drefc/evaluation";
import { confidenceWarning } from "@drefc/training";
import type { StagedController } from "./controller.js";
import { finalMarginHz, sidesOf } from "./placement.js";

const SOURCES = { calibrated: "calibrated", study: "from the study", bootstrap: "by the bootstrap" };

/** What an engineer needs in order to trust a controller: as JSON, and as labelled lines. */
export function describeController(controller: StagedController): {
  figures: object;
  facts: [string, string][];
} {
  const { limitHz, confidence, reading, training, errors, margins, resources, staging, model } = controller;
  const seconds = (steps: number): number => Number((steps * reading.stepSeconds).toPrecision(12));
  const figures = {
    limitHz,
    confidence,
    events: training.events,
    safeInReplay: training.safe,
    observables: model.A.length,
    tickSeconds: seconds(controller.tickSteps),
    patienceSeconds: seconds(controller.patienceSteps),
    leadSeconds: errors.leadSteps.map(seconds),
    firstRmseHz: errors.scales[0].map((scale) => scale * errors.rmseHz),
    pastErrors: errors.pastCount,
    components: errors.mixture.weights.length,
    ...margins,
    finalMarginHz: finalMarginHz(controller),
    ...(sidesOf(controller).includes("recovery") && {
      recoveryMarginHz: finalMarginHz(controller, "recovery"),
    }),
    effects: Object.fromEntries(resources.map(({ name, effect }) => [name, effect])),
    ...staging,
  };
  const ends = [0, errors.leadSteps.length - 1].map(
    (lead) => `${formatMhz(figures.firstRmseHz[lead])} RMS ${figures.leadSeconds[lead]} s ahead`,
  );
  const effects = resources.map(({ effect }) => effect);
  const feeders = resources.flatMap((resource) => resource.feeders ?? []).length;
  const rules = [
    staging.maxShots === undefined ? "any number" : `at most ${staging.maxShots}`,
    ...(staging.minShotMw === undefined ? [] : [`each of ${staging.minShotMw} MW or more`]),
    ...(feeders === 0 ? [] : [`from ${feeders} feeders`]),
  ];
  const facts: [string, string][] = [
    [
      "Model",
      `${figures.events} events, ${figures.observables} lifted states, a plan every ${figures.tickSeconds} s from ${reading.actAfterSeconds} s after the event`,
    ],
    ["Out-of-sample error", `at the first decision, ${ends.join(", ")}`],
    [
      "Error mixture",
      `${figures.pastErrors} past and ${errors.leadSteps.length} future errors, ${figures.components} components`,
    ],
    ["Radius γ (gamma)", `${Number(margins.gamma.toPrecision(3))} Hz², ${SOURCES[margins.gammaSource]}`],
    [
      "Margin",
      `${formatMhz(figures.finalMarginHz)} near the nadir, ${figures.leadSeconds[0]} s ahead; a later shot repairs what lies beyond`,
    ],
    ["Shots", rules.join(", ")],
    [
      "Loads",
      `a MW has ${Math.min(...effects).toFixed(2)} to ${Math.max(...effects).toFixed(2)} times the usual effect`,
    ],
  ];
  if (figures.recoveryMarginHz !== undefined)
    facts.push([
      "Recovery margin",
      `${formatMhz(figures.recoveryMarginHz)} over the raised floor, as far ahead`,
    ]);
  if (!controller.calibration)
    facts.push([
      "Replay",
      `${training.safe} of ${training.events} recorded events were safe on the model, with their own errors`,
    ]);
  return { figures, facts };
}

/** Says so when a controller that no plant has checked is not shown to keep its confidence. */
export function marginWarnings({
  calibration,
  confidence,
  training: { events, safe },
}: StagedController): string[] {
  if (calibration) return [];
  const lost = `Only ${safe} of ${events} recorded events were safe when replayed under this controller. The loads may be too small, or the shots too few or too late, for this limit.`;
  return [
    ...(safe < confidence * events - 1 ? [lost] : []),
    confidenceWarning(confidence, events) ?? [],
  ].flat();
}
