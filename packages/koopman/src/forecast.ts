import { checkInteger, checkObject } from "./checks.js";
import { checkEpisodes, type Episode } from "./episode.js";
import type { KoopmanModel } from "./model.js";
import { lagsOf } from "./observables/observable.js";
import { createPredictor } from "./predictor.js";
import { listSamples } from "./samples.js";

/**
 * A forecast beside what happened. Entry (t − 1) · stateCount + j is state j at step t; both stop
 * where the episode does.
 */
export interface Forecast {
  /** The episode's index. */
  readonly episode: number;
  readonly origin: number;
  readonly predicted: readonly number[];
  readonly actual: readonly number[];
}

/** Which forecasts to make. */
export interface ForecastOptions {
  readonly horizon: number;
  /** Take every `originStride`th of the default origins. Default: 1. */
  readonly originStride?: number;
}

/** A forecast from every origin of every episode, under the inputs that were recorded. */
export function forecastEpisodes(
  model: KoopmanModel,
  episodes: readonly Episode[],
  options: ForecastOptions,
): Forecast[] {
  checkObject(options, "options", ["horizon", "originStride"]);
  checkInteger(options.horizon, "options.horizon", 1);
  const predictor = createPredictor(model, options.horizon);
  checkEpisodes(episodes, model);
  const samples = listSamples(episodes, { ...options, lags: lagsOf(model.observable) });
  return samples.map(({ episode, episodeIndex, origin, steps }) => {
    const actual: number[] = [];
    for (let step = 1; step <= steps; step++)
      for (const value of episode.states[origin + step]) actual.push(value);
    const predicted = predictor.predict(episode, episode.inputs?.slice(origin, origin + steps) ?? [], origin);
    predicted.length = actual.length;
    return { episode: episodeIndex, origin, predicted, actual };
  });
}
