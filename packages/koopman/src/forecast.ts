import { checkKeys, toList, type Given } from "@drefc/arguments";
import { checkArray, checkInteger, checkVector, isVector } from "./checks.js";
import { readEpisodes, type EpisodeLike } from "./episode.js";
import { readModelLayout, type KoopmanModel } from "./model.js";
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
  model: Given<KoopmanModel>,
  episodes: readonly EpisodeLike[],
  options: ForecastOptions,
): Forecast[] {
  checkKeys("options", options, ["horizon", "originStride"]);
  checkInteger(options.horizon, "options.horizon", 1);
  const predictor = createPredictor(model, options.horizon);
  const lags = lagsOf(readModelLayout(model).observable);
  const samples = listSamples(readEpisodes(episodes, model).episodes, { ...options, lags });
  return samples.map(({ episode, episodeIndex, origin, steps }) => {
    const actual: number[] = [];
    for (let step = 1; step <= steps; step++)
      for (const value of episode.states[origin + step]) actual.push(value);
    const predicted = predictor.predict(episode, episode.inputs?.slice(origin, origin + steps) ?? [], origin);
    predicted.length = actual.length;
    return { episode: episodeIndex, origin, predicted, actual };
  });
}

/** Validates forecasts of `stateCount` states, and gives them with plain arrays. */
export function readForecasts(forecasts: Given<readonly Forecast[]>, stateCount: number): Forecast[] {
  checkArray(forecasts, "forecasts");
  checkInteger(stateCount, "stateCount", 1);
  if (forecasts.length === 0) throw new RangeError("forecasts is empty. Give at least one.");
  return Array.from(forecasts, (given, index) => {
    const name = `forecasts[${index}]`;
    checkKeys(name, given, ["episode", "origin", "predicted", "actual"]);
    const forecast = { ...given, predicted: toList(given.predicted), actual: toList(given.actual) };
    checkArray(forecast.actual, `${name}.actual`);
    const { length } = forecast.actual;
    if (length === 0 || length % stateCount !== 0)
      throw new RangeError(
        `${name}.actual has ${length} values, but must hold whole steps of ${stateCount}.`,
      );
    for (const field of ["predicted", "actual"] as const)
      if (!isVector(forecast[field], length)) checkVector(forecast[field], `${name}.${field}`, length);
    return forecast;
  });
}
