import { InputError } from "@drefc/files";
import { createPredictor, type Forecast } from "@drefc/koopman";
import { largestErrorMargin } from "@drefc/solver";
import { type ReadingSettings, readingSettingsOf, type RecordedEvent, type Study } from "@drefc/study";
import { checkControlActs, explainUnidentifiable, fitEnvelope, toleranceBound } from "@drefc/training";
import type { Controller } from "./controller.js";
import { toTrainingSet } from "./episodes.js";
import { fitMargin } from "./margin.js";
import { chooseModel } from "./model-choice.js";
import { nadirErrorHz, type NadirPair, pairsNearLimit } from "./near-limit.js";
import { checkRecordings } from "./recording-checks.js";
import { liftsFrequency } from "./resources.js";
import { flatten, type MeasuredWindow, windowOf } from "./window.js";

/** A training event, as a model that never saw it predicted it. */
export interface HeldOutEvent extends NadirPair {
  readonly id: string;
  /** Whether its error is among those that the margin is sized on. */
  readonly nearLimit: boolean;
  readonly window: MeasuredWindow;
}

/** A controller, with what an engineer needs in order to judge it. */
export interface ControllerFit {
  readonly controller: Controller;
  readonly heldOut: readonly HeldOutEvent[];
  /** Doubts about the recordings and the model. `marginWarnings` has those about the margin. */
  readonly warnings: readonly string[];
}

/**
 * Fits a load-shedding controller: a Koopman model trained on multi-step error, and a margin from its
 * cross-validated nadir errors near the limit.
 *
 * @param reading How the events were read, as `readTrainingEvents` reports it.
 */
export function fitController(
  study: Study,
  events: readonly RecordedEvent[],
  reading?: ReadingSettings,
): ControllerFit {
  const { limitHz, confidence, resources = [] } = study;
  if (resources.length === 0)
    throw new InputError("The study has no resources. List the loads that may be shed.");
  const names = resources.map(({ name }) => name);
  if (events.length > 0) checkControlActs(events, names);
  const set = toTrainingSet(study, events);
  const warnings = checkRecordings(study, events);

  const { fit, forecasts, predictedNadirsHz, trajectoryRmseHz } = explainUnidentifiable(() =>
    chooseModel(study, set, names),
  );
  // A spectral radius over 1 does no harm within the horizon, whose errors are measured.
  warnings.push(...fit.warnings.filter(({ code }) => code !== "unstable").map(({ message }) => message));
  warnings.push(...checkResponse(createPredictor(fit.model, set.horizonSteps).heldResponse, names));

  const pairs = predictedNadirsHz.map((predictedHz, index) => ({
    predictedHz,
    actualHz: set.nadirsHz[index],
  }));
  const near = new Set(pairsNearLimit(pairs, limitHz, confidence));
  const errorsHz = [...near].map(nadirErrorHz);
  const allErrorsHz = pairs.map(nadirErrorHz);
  warnings.push(...checkReach(set.nadirsHz, limitHz));

  const heldOut = pairs.map((pair, index) => ({
    id: events[index].id,
    ...pair,
    nearLimit: near.has(pair),
    window: windowOf(events[index], set.windowSamples),
  }));
  const controller: Controller = {
    formatVersion: 1,
    kind: "load-shedding",
    reading: reading ?? readingSettingsOf(study, events[0].stepSeconds),
    limitHz,
    confidence,
    resources,
    model: fit.model,
    marginShares: phaseIn(forecasts, set.horizonSteps, toleranceBound(errorsHz, confidence)),
    margin: fitMargin({ errorSource: "recordings", errorsHz, lostEvents: 0 }, study),
    envelope: fitEnvelope(heldOut.map(({ window }) => flatten(window))),
    training: {
      events: events.length,
      trajectoryRmseHz,
      nadirRmseHz: Math.sqrt(allErrorsHz.reduce((sum, errorHz) => sum + errorHz ** 2, 0) / pairs.length),
      largestErrorHz: largestErrorMargin(allErrorsHz),
    },
  };
  return { controller, heldOut, warnings };
}

/**
 * The first steps are predicted far better than the nadir, and shedding cannot move them. There the margin is
 * held to twice the largest error seen by that step; the full margin would call a safe event hopeless.
 */
function phaseIn(forecasts: readonly Forecast[], horizonSteps: number, marginHz: number): number[] {
  let largestHz = 0;
  return Array.from({ length: horizonSteps }, (_, step) => {
    for (const { predicted, actual } of forecasts) {
      if (step < actual.length) largestHz = Math.max(largestHz, Math.abs(predicted[step] - actual[step]));
    }
    return 2 * largestHz >= marginHz ? 1 : (2 * largestHz) / marginHz;
  });
}

function checkResponse(heldResponse: readonly (readonly number[])[], names: readonly string[]): string[] {
  const helps = liftsFrequency(heldResponse);
  const useless = names.filter((_, index) => !helps[index]);
  if (useless.length === 0) return [];
  const finding =
    `In these recordings, shedding at ${useless.join(", ")} does not lift the frequency. Check that the columns ` +
    "hold the load shed as a positive amount, not the load that remains, and that it varies between like events.";
  if (useless.length === names.length) throw new InputError(finding);
  return [finding];
}

function checkReach(nadirsHz: readonly number[], limitHz: number): string[] {
  const below = nadirsHz.filter((hz) => hz < limitHz).length;
  const [count, side] =
    below < nadirsHz.length / 2 ? [below, "fall below"] : [nadirsHz.length - below, "stay above"];
  if (count >= Math.min(10, nadirsHz.length / 10)) return [];
  return [
    `Only ${count} of ${nadirsHz.length} events ${side} the limit of ${limitHz} Hz, so decisions at the limit are ` +
      "extrapolated. Record events on both sides of it.",
  ];
}
