import {
  chooseLayout,
  chooseLeads,
  trainModel,
  type ValidatedModel,
  withMeterNoise,
} from "@drefc/closed-loop";
import { delays } from "@drefc/koopman";
import { type ReadingSettings, readingSettingsOf, type RecordedEvent, type Study } from "@drefc/study";
import { explainUnidentifiable, fitEnvelope, radiusOf } from "@drefc/training";
import type { StagedController } from "../controller.js";
import type { Dictionary } from "../model/dictionary.js";
import { createEventForecaster } from "../model/forecast.js";
import { STEP_CONFIDENCE } from "../placement.js";
import { estimateEffects } from "./effects.js";
import { fitErrors, holdOut } from "./fit-errors.js";
import { fitWarnings } from "./fit-warnings.js";
import { checkRecordings, checkRises, missingDelaySteps, orderSooner } from "./recording-checks.js";
import { placeByReplay } from "./replay.js";
import {
  chooseDictionary,
  errorAges,
  joinLoads,
  summariesOf,
  toEpisode,
  type TrainingEvent,
} from "./training-set.js";

/** Room for the system's response, a swing between areas, and the breakers' delay. */
const ORDER = 8;
const MOST_PAST_ERRORS = 4;
/** These two are shares of the usual time to the nadir. */
const HORIZON_SHARE = 1.25;
const PATIENCE_SHARE = 0.14;
const SMOOTHING_SECONDS = 1;

/** A controller, with the warnings about its recordings and its model. */
export interface StagedFit {
  readonly controller: StagedController;
  readonly warnings: readonly string[];
}

/**
 * Fits a controller from recordings alone: a Koopman model, a mixture of its held-out errors, and the radius at which
 * the recorded events, replayed under the controller, keep the confidence.
 *
 * @param recorded With an input for each resource and then, for `coordinated`, for each link.
 * @param reading How the events were read, as `readTrainingEvents` reports it.
 */
export function fitStagedController(
  kind: StagedController["kind"],
  study: Study,
  recorded: readonly RecordedEvent[],
  reading?: ReadingSettings,
): StagedFit {
  const { resources = [], limitHz, criteria, confidence, seed, method, regulation, staging = {} } = study;
  const links = kind === "coordinated" ? (study.links ?? []) : [];
  checkRecordings(recorded, { resources, ...(kind === "coordinated" && { links }) });
  const { stepSeconds } = recorded[0];
  // The dictionary pads a window that starts before its recording, so the layout need not check one.
  const layout = chooseLayout(
    { ...study, windowSeconds: stepSeconds },
    slowEvents(recorded),
    HORIZON_SHARE,
    MOST_PAST_ERRORS,
  );
  const { horizonSteps, tickSteps, pastCount, nadirSteps } = layout;
  const inputNames = ["shedding load", ...links.map(({ name }) => name)];
  const train = (
    events: readonly TrainingEvent[],
    dictionary: Dictionary,
    folds?: number,
  ): ValidatedModel => {
    const episodes = events.map((event) => toEpisode(event, dictionary, layout));
    const observable = delays(0, { signal: "algebraics" });
    return explainUnidentifiable(() =>
      trainModel(episodes, layout, { observable, order: ORDER, inputNames, seed, folds }),
    );
  };

  // A first, small model tells the loads' effects and their delay.
  const measured = withMeterNoise(recorded, study, resources.length);
  const summed = measured.map((event) =>
    joinLoads(
      event,
      resources.map(() => 1),
    ),
  );
  const dictionary = chooseDictionary(
    summed,
    layout,
    study.windowSeconds && study.windowSeconds / stepSeconds,
  );
  const ageless = { ...dictionary, ages: [0] };
  const pilot = createEventForecaster(train(summed, ageless, 0).model, ageless, horizonSteps);
  checkRises(inputNames, pilot.risesHz);
  const effects = estimateEffects(summed, pilot, resources.length, layout);
  const soonerSteps = missingDelaySteps(study, pilot.risesHz[0], stepSeconds);
  const events = measured.map((event) =>
    joinLoads(orderSooner(event, resources.length, soonerSteps), effects),
  );

  const { model, foldModels, foldOfEvent, warnings } = train(events, dictionary);
  const [whole, ...byFold] = [model, ...foldModels].map((fitted) =>
    createEventForecaster(fitted, dictionary, horizonSteps),
  );
  const leadSteps = chooseLeads(whole.risesHz[0], layout, stepSeconds, regulation?.futureErrors);
  const heldOut = events.map((event, index) => holdOut(event, byFold[foldOfEvent[index]], layout, leadSteps));
  const { errors, nearestHz, nearEvents } = fitErrors(study, heldOut, {
    ages: errorAges(layout),
    pastCount,
    leadSteps,
  });
  const { gamma = 0, gammaSource } = radiusOf(study, nearestHz, errors.mixture.weights.length);
  const unplaced: StagedController = {
    formatVersion: 1,
    kind,
    reading: reading ?? readingSettingsOf(study, stepSeconds),
    ...{ limitHz, ...(criteria && { criteria }), confidence },
    resources: resources.map((resource, index) => ({ ...resource, effect: effects[index] })),
    ...{ links, staging, dictionary, model, tickSteps },
    patienceSteps: Math.max(tickSteps, Math.round(PATIENCE_SHARE * nadirSteps)),
    smoothingSeconds: regulation?.smoothingSeconds ?? SMOOTHING_SECONDS,
    errors,
    margins: {
      method,
      online: regulation?.online ?? true,
      stepConfidence: STEP_CONFIDENCE,
      gamma,
      gammaSource,
    },
    training: { events: events.length, safe: 0 },
    envelope: fitEnvelope(summariesOf(events, dictionary, layout)),
  };
  const controller = placeByReplay(unplaced, heldOut);
  const ownWarnings = fitWarnings(controller, events, { ...layout, nearEvents, soonerSteps });
  return { controller, warnings: [...warnings.map(({ message }) => message), ...ownWarnings] };
}

/**
 * The events that show how slowly a fall unfolds: the deeper half without the few deepest, which may never turn, and
 * of those the half that turns later. A mild event, or one with generous control, turns early.
 */
function slowEvents(events: readonly RecordedEvent[]): RecordedEvent[] {
  const deep = events
    .map((event) => {
      const nadirHz = event.frequencyHz.reduce((lowest, hz) => Math.min(lowest, hz));
      return { event, nadirHz, nadirSteps: event.frequencyHz.indexOf(nadirHz) - event.eventIndex };
    })
    .sort((a, b) => a.nadirHz - b.nadirHz)
    .slice(Math.floor(0.1 * events.length), Math.ceil(0.5 * events.length));
  return deep
    .sort((a, b) => a.nadirSteps - b.nadirSteps)
    .slice(deep.length >> 1)
    .map(({ event }) => event);
}
