import { expect, it } from "vitest";
import { crossValidate, fitDmd, scoreForecasts } from "../src/index.js";
import { column, expectClose, frozen, modelOf, range } from "./systems.js";

const episodes = frozen(range(11).map((k) => ({ states: column([k + 1, 0.1 * k, 1, 2]) })));

it("forecasts every episode by a model fitted to exactly those outside its fold", () => {
  const trainedOn = [];
  const fit = (training) => ({ model: modelOf([[trainedOn.push(training)]]) });
  const { forecasts, foldOfEpisode, models } = crossValidate(episodes, fit, { horizon: 2, folds: 3 });
  expect(range(3).map((fold) => foldOfEpisode.filter((own) => own === fold).length)).toEqual([4, 4, 3]);
  expect(trainedOn).toEqual(range(3).map((fold) => episodes.filter((_, k) => foldOfEpisode[k] !== fold)));
  expect(forecasts.map(({ episode, origin }) => [episode, origin])).toEqual(
    range(22).map((k) => [k >> 1, k % 2]),
  );
  for (const { episode, origin, predicted, actual } of forecasts) {
    const [[a]] = models[foldOfEpisode[episode]].A;
    const [x, ...future] = episodes[episode].states.slice(origin, origin + 3).flat();
    expectClose([predicted, actual], [a * x, a * a * x, future]);
  }
});

it("draws the same folds for a seed, and others for another", () => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    crossValidate(episodes, fitDmd, { horizon: 1, seed }),
  );
  expect(again).toEqual(first);
  expect(other.foldOfEpisode).not.toEqual(first.foldOfEpisode);
});

it("leaves one out when there are fewer episodes than folds, and stops where an episode does", () => {
  const pair = [0.5, 0.25].map((a) => ({ states: column([1, a, a * a]) }));
  const { forecasts } = crossValidate(pair, fitDmd, { horizon: 10 });
  expectClose(
    forecasts.map(({ predicted }) => predicted),
    [0.25, 0.0625, 0.5, 0.25],
  );
});

it("scores forecasts of unequal length by step, state and episode", () => {
  const forecasts = [
    { episode: 4, origin: 0, predicted: [1, 5, 5, 5], actual: [0, 5, 2, 5] },
    { episode: 7, origin: 0, predicted: [4, 3], actual: [4, 5] },
  ];
  const score = scoreForecasts(forecasts, 2);
  expectClose(
    [score.rmse ** 2, score.meanError, score.maxAbsoluteError, score.rSquared],
    [14 / 6, 2 / 6, 3, -0.25],
  );
  expectClose([score.rmseByStep, score.rmseByState], [5 / 4, 9 / 2, 10 / 3, 4 / 3].map(Math.sqrt));
  expect(score.rmseByEpisode).toEqual([
    { episode: 4, rmse: Math.sqrt(10 / 4) },
    { episode: 7, rmse: Math.sqrt(2) },
  ]);
});
