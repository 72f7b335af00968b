import { settledSeconds } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { createPredictor, type Forecast } from "@drefc/koopman";
import { largestErrorMargin } from "@drefc/solver";
import { type ReadingSettings, readingSettingsOf, type RecordedEvent, type Study } from "@drefc/study";
import { checkControlActs, explainUnidentifiable, fitEnvelope } from "@drefc/training";
import type { Controller } from "./controller.js";
import { toTrainingSet } from "./episodes.js";
import { fitErrorMixture } from "./error-mixture.js";
import { fitMargin } from "./margin.js";
import { chooseModel } from "./model-choice.js";
import { nadirErrors, selectNearLimit } from "./near-limit.js";
import { checkRecordings } from "./recording-checks.js";
import { liftsFrequency } from "./resources.js";
import { spreadFactor } from "./spread.js";
import { flatten, type MeasuredWindow, windowOf } from "./window.js";

/** A training event, as a model that never saw it predicted it. */
export interface HeldOutEvent {
  readonly id: string;
  /** Its nadir after the decision, under the shedding that was recorded. */
  readonly predictedHz: number;
  readonly actualHz: number;
  /** Whether its error is among those that the margin is sized on. */
  readonly nearLimit: boolean;
  readonly window: MeasuredWindow;
}

/** A controller, with what an engineer needs in order to judge it. */
export interface ControllerFit {
  readonly controller: Controller;
  readonly heldOut: readonly HeldOutEvent[];
  /** Warnings about the recordings and the model. `marginWarnings` has those about the margin. */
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
  const { limitHz, criteria, confidence, resources = [] } = study;
  if (resources.length === 0)
    throw new InputError("The study has no resources. List the loads that may be shed.");
  const names = resources.map(({ name }) => name);
  if (events.length > 0) checkControlActs(events, names);
  const set = toTrainingSet(study, events);
  const warnings = checkRecordings(study, events);

  const { fit, forecasts, trajectoryRmseHz } = explainUnidentifiable(() => chooseModel(study, set, names));
  // A spectral radius over 1 does no harm within the horizon, whose errors are measured.
  warnings.push(...fit.warnings.filter(({ code }) => code !== "unstable").map(({ message }) => message));
  warnings.push(...checkResponse(createPredictor(fit.model, set.horizonSteps).heldResponse, names));

  warnings.push(...checkReach(set.nadirsHz, limitHz));
  warnings.push(...checkHorizon(study, set.horizonSteps * events[0].stepSeconds));

  const errors = nadirErrors(study, set, forecasts);
  const { near, spread } = selectNearLimit(study, errors);
  const errorsHz = near.map((index) => errors[index].errorHz / spreadFactor(spread, errors[index].fallHz));
  const allErrorsHz = errors.map(({ errorHz }) => errorHz);

  const nearIndices = new Set(near);
  const heldOut = events.map((event, index) => ({
    id: event.id,
    predictedHz: errors[index].predictedHz,
    actualHz: set.nadirsHz[index],
    nearLimit: nearIndices.has(index),
    window: windowOf(event, set.windowSamples),
  }));
  const controller: Controller = {
    formatVersion: 1,
    kind: "load-shedding",
    reading: reading ?? readingSettingsOf(study, events[0].stepSeconds),
    limitHz,
    ...(criteria && { criteria }),
    confidence,
    resources,
    model: fit.model,
    horizonSteps: set.horizonSteps,
    spread,
    margin: fitMargin({ errorSource: "recordings", errorsHz, lostEvents: 0 }, study),
    envelope: fitEnvelope(heldOut.map(({ window }) => flatten(window))),
    training: {
      events: events.length,
      trajectoryRmseHz,
      nadirRmseHz: Math.sqrt(allErrorsHz.reduce((sum, errorHz) => sum + errorHz ** 2, 0) / events.length),
      largestErrorHz: largestErrorMargin([...allErrorsHz, ...forecasts.map(largestStepErrorHz)]),
      largestNadirErrorHz: largestErrorMargin(allErrorsHz),
      nadirMixture: fitErrorMixture(allErrorsHz, { components: 3, seed: study.seed }),
    },
  };
  return { controller, heldOut, warnings };
}

function largestStepErrorHz({ predicted, actual }: Forecast): number {
  return Math.max(...actual.map((hz, step) => predicted[step] - hz));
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

function checkHorizon({ criteria, actAfterSeconds }: Study, horizonSeconds: number): string[] {
  const [seen, needed] = [
    actAfterSeconds + horizonSeconds,
    settledSeconds(criteria?.floor, criteria?.ceiling),
  ];
  if (needed <= seen) return [];
  return [
    `One shot plans until ${Number(seen.toFixed(3))} s after the onset, but the criteria change until ${needed} s, so its ` +
      "`ok` says nothing of their later part. Raise horizonSeconds, or use the control staged.",
  ];
}
