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
import { aimHz, type NadirError, nadirErrors, selectNearLimit } from "./near-limit.js";
import { spreadFactor } from "./spread.js";

/** The choices that make a model. */
interface Recipe {
  /** How many principal components of the voltage window the dictionary holds. */
  readonly voltageTerms: number;
  /** How many leading components are also multiplied with each other. */
  readonly quadraticTerms: number;
  /** Whether events count for more the nearer their predicted nadir is to the limit. */
  readonly focused: boolean;
}

/** The size of the lifted state. A swing with a governor response needs four; more costs time and gains nothing. */
const ORDER = 6;
/** With `focused`, an event this share of the limit's depth from the target nadir has a quarter of the weight. */
const FOCUS_REACH = 0.5;

/** A smaller share of the error is within the noise of the folds. */
const WORTHWHILE = 0.03;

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
  readonly trajectoryRmseHz: number;
}

/** Chooses the observables and the weighting by cross-validation, and trains on multi-step error. */
export function chooseModel(study: Study, set: TrainingSet, inputNames: readonly string[]): ChosenModel {
  const horizon = set.horizonSteps;
  const train = (recipe: Recipe, episodes: readonly Episode[]): Fit =>
    fitMultiStep(episodes, { observable: dictionary(recipe, set), horizon, order: ORDER, inputNames });
  const tryOut = (recipe: Recipe, episodes: readonly Episode[]): NadirError[] => {
    const options = { horizon, folds: 5, seed: study.seed };
    return nadirErrors(study, set, crossValidate(episodes, (part) => train(recipe, part), options).forecasts);
  };

  const pilot = tryOut(FIRST, set.episodes);
  const { near, spread } = selectNearLimit(study, pilot);
  const loss = (errors: readonly NadirError[]): number =>
    near.reduce(
      (sum, index) => sum + Math.abs(errors[index].errorHz) / spreadFactor(spread, pilot[index].fallHz),
      0,
    );
  const reachHz = FOCUS_REACH * (study.nominalHz - study.limitHz);
  const focusedEpisodes = set.episodes.map((episode, index) => ({
    ...episode,
    weight: (1 + ((pilot[index].predictedHz - aimHz(study)) / reachHz) ** 2) ** -2,
  }));
  const episodesFor = ({ focused }: Recipe): readonly Episode[] => (focused ? focusedEpisodes : set.episodes);

  let best = { recipe: FIRST, loss: loss(pilot) };
  for (const change of CHANGES) {
    const recipe = { ...best.recipe, ...change };
    const tried = loss(tryOut(recipe, episodesFor(recipe)));
    if (tried < (1 - WORTHWHILE) * best.loss) best = { recipe, loss: tried };
  }

  // Other folds than those that chose the recipe, so that the errors owe less to the luck of that choice.
  const episodes = episodesFor(best.recipe);
  const options = { horizon, folds: 20, seed: study.seed + 1 };
  const { forecasts, score } = crossValidate(episodes, (part) => train(best.recipe, part), options);
  const fit = train(best.recipe, episodes);
  return { fit, forecasts, trajectoryRmseHz: score.rmse };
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
