import { Matrix, solve } from "ml-matrix";
import { expect, it } from "vitest";
import { readIeee39 } from "../../../test/ieee39.js";
import * as koopman from "../src/index.js";

const { changes, concat, delays, polynomial, principalComponents, standardize } = koopman;
const [ORIGIN, HORIZON] = [20, 90];

function readEpisodes() {
  const episodes = [];
  for (const line of readIeee39("train.csv.gz").trim().split("\n").slice(1)) {
    const [, time, hz, ...rest] = line.split(",").map(Number);
    if (time === 0) episodes.push({ states: [], algebraics: [], inputs: [], origins: [ORIGIN] });
    episodes.at(-1).states.push([hz - 60]);
    episodes.at(-1).algebraics.push(rest.slice(0, 5));
    episodes.at(-1).inputs.push(rest.slice(5));
  }
  return episodes;
}

const episodes = readEpisodes();
const futureOf = ({ states }) => states.slice(ORIGIN + 1, ORIGIN + 1 + HORIZON).flat();
const linear = concat(delays(10), changes(10, { signal: "algebraics" }));
const observable = concat(
  linear,
  polynomial(principalComponents(standardize(linear), 4), 2, { minDegree: 2 }),
);

/** Held-out trajectories by ridge regression on the same features and folds, bound to no model. */
function regress({ models, foldOfEpisode }, ridge) {
  const byFold = models.map((model, fold) => {
    const { features } = koopman.createPredictor(model, 1);
    const rows = new Matrix(episodes.map((one) => [...features(one, ORIGIN), ...one.inputs[ORIGIN]]));
    const all = rows
      .center("column")
      .scale("column")
      .addColumn(episodes.map(() => 1));
    const training = [...episodes.keys()].filter((k) => foldOfEpisode[k] !== fold);
    const X = all.subMatrixRow(training);
    const penalty = Matrix.diag(
      all.getRow(0).map((_, k) => (k < all.columns - 4 ? ridge * training.length : 0)),
    );
    const targets = new Matrix(training.map((k) => futureOf(episodes[k])));
    return all.mmul(solve(X.transpose().mmul(X).add(penalty), X.transpose().mmul(targets)));
  });
  return episodes.map((_, k) => byFold[foldOfEpisode[k]].getRow(k));
}

function errorsOf(trajectories) {
  const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);
  const futures = episodes.map(futureOf);
  const nadirs = futures.map((future, k) => [Math.min(...future), Math.min(...trajectories[k])]);
  return {
    trajectory: rms(futures.map((future, k) => rms(future.map((value, t) => trajectories[k][t] - value)))),
    nadir: rms(
      nadirs.filter(([actual]) => Math.abs(actual + 0.7) < 0.2).map(([actual, own]) => own - actual),
    ),
  };
}

it("is as accurate out of sample as direct regression at its best ridge in hindsight", () => {
  const fit = (training) => koopman.fitMultiStep(training, { observable, horizon: HORIZON });
  const heldOut = koopman.crossValidate(episodes, fit, { horizon: HORIZON });
  const ours = errorsOf(heldOut.forecasts.map(({ predicted }) => predicted));
  const direct = [1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2].map((ridge) => errorsOf(regress(heldOut, ridge)));
  expect(ours.trajectory).toBeLessThanOrEqual(Math.min(...direct.map(({ trajectory }) => trajectory)));
  expect(ours.nadir).toBeLessThanOrEqual(Math.min(...direct.map(({ nadir }) => nadir)));
});
