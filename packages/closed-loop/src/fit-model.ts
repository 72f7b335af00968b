import {
  changes,
  concat,
  crossValidate,
  delays,
  type Episode,
  type Fit,
  fitMultiStep,
  type KoopmanModel,
  type Observable,
} from "@drefc/koopman";
import type { RecordedEvent } from "@drefc/study";
import { toWindow } from "./forecaster.js";
import type { Layout } from "./layout.js";

const FOLDS = 3;
const ORDER = 6;
/** The most delays of one signal in the dictionary. A finely sampled window is thinned to these. */
const MOST_DELAYS = 25;

/** A model of all the events, and for each fold one that never saw that fold's. */
export interface ValidatedModel extends Fit {
  readonly foldModels: readonly KoopmanModel[];
  readonly foldOfEvent: readonly number[];
}

/**
 * Trains a Koopman model on its error over the horizon. Its dictionary holds the window's frequencies and set
 * points, and the changes of the voltages, whose levels differ between operating points.
 */
export function fitModel(
  events: readonly RecordedEvent[],
  layout: Layout,
  { nominalHz, inputNames, seed }: { nominalHz: number; inputNames: string[]; seed: number },
): ValidatedModel {
  const lags = layout.windowSamples - 1;
  const stride = Math.ceil(lags / MOST_DELAYS);
  const voltages =
    events[0].voltagesPu[0].length > 0
      ? [changes(lags, { signal: "algebraics", stride: Math.ceil(lags / 2) })]
      : [];
  const observable = concat(
    delays(lags, { stride }),
    delays(lags, { signal: "inputs", stride }),
    ...voltages,
  );
  const episodes = events.map((event) => ({
    ...toWindow(event, nominalHz),
    name: event.place,
    origins: originsOf(event, layout),
  }));
  return trainModel(episodes, layout, { observable, order: ORDER, inputNames, seed });
}

/** Trains on any dictionary. With 0 `folds` it gives only the model of all the episodes. */
export function trainModel(
  episodes: Episode[],
  { horizonSteps: horizon, tickSteps }: Layout,
  {
    folds = FOLDS,
    seed,
    ...options
  }: { observable: Observable; order: number; inputNames: string[]; seed: number; folds?: number },
): ValidatedModel {
  // Errors grow about in proportion to the lead, and the near ones decide how close to the limit the controller can
  // stay.
  const stepWeights = Array.from({ length: horizon }, (_, step) => (step + 1 + tickSteps) ** -2);
  const fit = (part: Episode[]): Fit =>
    fitMultiStep(part, { ...options, horizon, maxSpectralRadius: 1, stepWeights });
  const whole = fit(episodes);
  if (folds === 0) return { ...whole, foldModels: [], foldOfEvent: [] };
  const { models, foldOfEpisode } = crossValidate(episodes, fit, { horizon: 1, folds, seed });
  return { ...whole, foldModels: models, foldOfEvent: foldOfEpisode };
}

/** Every tick of the first horizon, where the controller does its work, and as many again over the rest. */
function originsOf(
  { decisionIndex, frequencyHz }: RecordedEvent,
  { horizonSteps, tickSteps }: Layout,
): number[] {
  const last = Math.max(
    frequencyHz.length - 1 - horizonSteps,
    Math.min(decisionIndex, frequencyHz.length - 2),
  );
  const lateIndex = decisionIndex + horizonSteps;
  const lateStride = tickSteps * Math.max(1, Math.ceil((last - lateIndex) / horizonSteps));
  const origins: number[] = [];
  for (let index = decisionIndex; index <= last; index += index < lateIndex ? tickSteps : lateStride)
    origins.push(index);
  return origins;
}
