import {
  changes,
  concat,
  crossValidate,
  delays,
  type Episode,
  type Fit,
  fitMultiStep,
  type Forecast,
  type Observable,
  polynomial,
  principalComponents,
} from "@drefc/koopman";
import type { Study } from "@drefc/study";
import type { TrainingSet } from "./episodes.js";
import { nearestThird } from "./near-limit.js";

/** The choices that make a model. */
interface Recipe {
  /** How many principal components of the voltage window the dictionary holds. */
  readonly voltageTerms: number;
  /** How many leading components are also multiplied with each other. */
  readonly quadraticTerms: number;
  /** Whether events count for more the nearer their predicted nadir is to the limit. */
  readonly focused: boolean;
}

const FIRST: Recipe = { voltageTerms: 12, quadraticTerms: 0, focused: false };
/** Tried in turn; each change is kept if it lowers the held-out nadir error near the limit. */
const CHANGES: readonly Partial<Recipe>[] = [
  { focused: true },
  { voltageTerms: 6 },
  { voltageTerms: 20 },
  { quadraticTerms: 3 },
  { quadraticTerms: 6 },
];

/** A model trained on every event, and for each event a forecast by a model that never saw it. */
export interface ChosenModel {
  readonly fit: Fit;
  readonly forecasts: readonly Forecast[];
  readonly predictedNadirsHz: readonly number[];
  readonly trajectoryRmseHz: number;
}

/** Chooses the observables and the weighting by cross-validation, and trains on multi-step error. */
export function chooseModel(study: Study, set: TrainingSet, inputNames: readonly string[]): ChosenModel {
  const horizon = set.horizonSteps;
  const train = (recipe: Recipe, episodes: readonly Episode[]): Fit =>
    fitMultiStep(episodes, { observable: dictionary(recipe, set), horizon, inputNames });
  const nadirsOf = (forecasts: readonly Forecast[]): number[] =>
    forecasts.map(({ predicted }) => study.nominalHz + Math.min(...predicted));
  const tryOut = (recipe: Recipe, episodes: readonly Episode[]): number[] =>
    nadirsOf(
      crossValidate(episodes, (part) => train(recipe, part), { horizon, folds: 5, seed: study.seed })
        .forecasts,
    );

  const pilotHz = tryOut(FIRST, set.episodes);
  const depthHz = study.nominalHz - study.limitHz;
  const centreHz = study.limitHz + 0.05 * depthHz;
  const near = nearestThird(pilotHz, centreHz);
  const loss = (predictedHz: readonly number[]): number =>
    near.reduce((sum, index) => sum + (predictedHz[index] - set.nadirsHz[index]) ** 2, 0);
  const reachHz = 2 * Math.abs(pilotHz[near[near.length - 1]] - centreHz) || depthHz;
  const focusedEpisodes = set.episodes.map((episode, index) => ({
    ...episode,
    weight: (1 + ((pilotHz[index] - centreHz) / reachHz) ** 2) ** -2,
  }));
  const episodesFor = ({ focused }: Recipe): readonly Episode[] => (focused ? focusedEpisodes : set.episodes);

  let best = { recipe: FIRST, loss: loss(pilotHz) };
  for (const change of CHANGES) {
    const recipe = { ...best.recipe, ...change };
    const tried = loss(tryOut(recipe, episodesFor(recipe)));
    if (tried < best.loss) best = { recipe, loss: tried };
  }

  // Other folds than those that chose the recipe, so that the errors owe less to the luck of that choice.
  const episodes = episodesFor(best.recipe);
  const options = { horizon, folds: 10, seed: study.seed + 1 };
  const { forecasts, score } = crossValidate(episodes, (part) => train(best.recipe, part), options);
  const fit = train(best.recipe, episodes);
  return { fit, forecasts, predictedNadirsHz: nadirsOf(forecasts), trajectoryRmseHz: score.rmse };
}

function dictionary(
  { voltageTerms, quadraticTerms }: Recipe,
  { events, windowSamples }: TrainingSet,
): Observable {
  const lags = windowSamples - 1;
  const channels = events[0].voltagesPu[0].length;
  const affordable = Math.floor(events.length / 6);
  const frequency = (count: number): Observable =>
    principalComponents(delays(lags), Math.min(count, windowSamples));
  const voltage = (count: number): Observable[] =>
    channels === 0
      ? []
      : [
          principalComponents(
            changes(lags, { signal: "algebraics" }),
            Math.min(count, affordable, lags * channels),
          ),
        ];
  const linear = [frequency(4), ...voltage(voltageTerms)];
  if (quadraticTerms === 0) return concat(...linear);
  return concat(
    ...linear,
    polynomial(concat(frequency(2), ...voltage(quadraticTerms - 2)), 2, { minDegree: 2 }),
  );
}
