import { checkKeys } from "@drefc/arguments";
import { checkInteger, checkSeed } from "./checks.js";
import { readEpisodes, type Episode, type EpisodeLike } from "./episode.js";
import { forecastEpisodes, type Forecast, type ForecastOptions } from "./forecast.js";
import type { KoopmanModel } from "./model.js";
import { permutation, uniformSource } from "./random.js";
import { scoreForecasts, type Score } from "./score.js";

/** How to split the episodes, and which forecasts to make. */
export interface CrossValidationOptions extends ForecastOptions {
  /** At most one for each episode is made. Default: 5. */
  readonly folds?: number;
  /** Default: 1. */
  readonly seed?: number;
}

/** Forecasts by models that never saw the episode they forecast. */
export interface CrossValidation {
  /** Ordered by episode, then by origin. */
  readonly forecasts: readonly Forecast[];
  readonly score: Score;
  /** By fold: the model that was fitted without it. */
  readonly models: readonly KoopmanModel[];
  /** It depends only on the number of episodes, `folds` and `seed`, so candidates can be compared in pairs. */
  readonly foldOfEpisode: readonly number[];
}

/**
 * Holds out whole episodes, fold by fold. `fit` gets the others, the same objects in the same order,
 * so that scaling, principal components and the ridge are all learned without the held-out ones.
 *
 * @example
 * crossValidate(episodes, (training) => fitMultiStep(training, { horizon: 20 }), { horizon: 20 }).score.rmse;
 */
export function crossValidate<Item extends EpisodeLike = Episode>(
  episodes: readonly Item[],
  fit: (training: Item[]) => { readonly model: KoopmanModel },
  options: CrossValidationOptions,
): CrossValidation {
  const { stateCount } = readEpisodes(episodes).shape;
  if (episodes.length < 2)
    throw new RangeError("episodes must hold at least 2, so that one can be held out.");
  if (typeof fit !== "function") throw new TypeError("fit must be a function from episodes to a fit.");
  checkKeys("options", options, ["horizon", "originStride", "folds", "seed"]);
  const { folds = 5, seed = 1, ...forecastOptions } = options;
  checkInteger(options.horizon, "options.horizon", 1);
  checkInteger(folds, "options.folds", 2);
  checkSeed(seed, "options.seed");

  const foldOfEpisode = permutation(episodes.length, uniformSource(seed)).map((place) => place % folds);
  const models = Array.from(
    { length: Math.min(folds, episodes.length) },
    (_, fold) => fit(episodes.filter((_, index) => foldOfEpisode[index] !== fold)).model,
  );
  const forecasts = models
    .flatMap((model, fold) => {
      // Empty stand-ins keep each held-out episode at its own index, in results and in messages.
      const heldOut = episodes.map((episode, k) => (foldOfEpisode[k] === fold ? episode : { states: [] }));
      return forecastEpisodes(model, heldOut, forecastOptions);
    })
    .sort((left, right) => left.episode - right.episode || left.origin - right.origin);
  return { forecasts, score: scoreForecasts(forecasts, stateCount), models, foldOfEpisode };
}
