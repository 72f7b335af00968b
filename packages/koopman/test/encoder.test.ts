import { expect, it } from "vitest";
import { zeros } from "../src/algebra/rows.js";
import { lossAndGradient } from "../src/encoder/gradient.js";
import { beginFit } from "../src/fit.js";
import * as koopman from "../src/index.js";
import { buildProblem } from "../src/multi-step/problem.js";
import { restoreUnits } from "../src/multi-step/restore-units.js";
import { episodesOf, normalSource, range, slowManifold, THIRD_ORDER } from "./systems.js";

const { delays, fitMultiStep, forecastEpisodes, scoreForecasts } = koopman;

function randomNetwork() {
  const system = { ...THIRD_ORDER, C: [...THIRD_ORDER.C, [0, 1, 0]] };
  const episodes = episodesOf(system, { count: 4, steps: () => 8 }).map((one, k) => ({
    ...one,
    weight: k + 1,
  }));
  const training = beginFit(episodes, { observable: delays(1) }, 5);
  const problem = buildProblem(training, 5, [1, 2, 0, 0.5, 3]);
  const normal = normalSource(5);
  const random = (rows, columns) => zeros(rows, columns).map((row) => row.map(() => 0.4 * normal()));
  const layers = [random(4, 5), random(2, 5)];
  const parameters = {
    A: random(3, 3),
    B: random(3, 2),
    direct: random(3, 5),
    readOut: random(3, 2),
    layers,
  };
  return { episodes, training, problem, parameters, C: random(2, 3) };
}

it("has the gradient that central differences give, for every parameter", () => {
  const { problem, parameters, C } = randomNetwork();
  const rowsOf = ({ A, B, direct, readOut, layers }) => [A, B, direct, readOut, ...layers].flat();
  const slopes = rowsOf(lossAndGradient(problem, parameters, C).gradient);
  expect(slopes.map((row) => row.length)).toEqual(rowsOf(parameters).map((row) => row.length));
  for (const [i, row] of rowsOf(parameters).entries())
    for (const [j, value] of row.entries()) {
      const [above, below] = [1e-6, -1e-6].map((step) => {
        row[j] = value + step;
        return lossAndGradient(problem, parameters, C).loss;
      });
      row[j] = value;
      expect(slopes[i][j]).not.toBe(0);
      expect(slopes[i][j]).toBeCloseTo((above - below) / 2e-6, 7);
    }
});

it("minimises the very error that the saved model makes", () => {
  const { episodes, training, problem, parameters, C } = randomNetwork();
  const system = { ...parameters, C, lifting: parameters.direct, network: parameters };
  const { observable, ...matrices } = restoreUnits(system, problem.scales, training.dictionary);
  const plain = Object.entries(matrices).map(([name, rows]) => [name, rows.map((row) => [...row])]);
  const model = { formatVersion: 1, ...training.shape, observable, ...Object.fromEntries(plain) };
  const { lift } = koopman.createPredictor(model, 5);
  let loss = 0;
  for (const [s, { episode, origin, predicted, actual }] of forecastEpisodes(model, episodes, {
    horizon: 5,
  }).entries()) {
    const atOrigin = lift(episodes[episode], origin).slice(0, 2);
    const truth = [...episodes[episode].states[origin], ...actual];
    for (const [row, value] of [...atOrigin, ...predicted].entries()) {
      const error = (value - truth[row]) / problem.scales.states[row % 2];
      loss += (problem.samples[s].weight * problem.stepWeights[row >> 1] * error ** 2) / truth.length;
    }
  }
  expect(lossAndGradient(problem, parameters, C).loss).toBeCloseTo(loss, 10);
});

it("learns a nonlinearity that the dictionary lacks", () => {
  const error = (options) => {
    const { model } = fitMultiStep(slowManifold(150), { horizon: 6, ...options });
    return scoreForecasts(forecastEpisodes(model, slowManifold(20, 9), { horizon: 6 }), 2).rmse;
  };
  expect(error({ encoder: {} })).toBeLessThan(error({}) / 5);
});

it("repeats itself for a seed, differs for another, and keeps the bound", () => {
  const fit = (seed) =>
    fitMultiStep(slowManifold(50), { horizon: 6, maxSpectralRadius: 0.8, encoder: { iterations: 30, seed } });
  const [first, again, other] = [1, 1, 2].map(fit);
  expect(again).toEqual(first);
  expect(other.model.A).not.toEqual(first.model.A);
  expect(first.spectralRadius).toBeLessThanOrEqual(0.8);
});

it("leaves a model that is exact already as it is", () => {
  const episodes = range(4).map((start) => ({ states: range(8).map((k) => [(start + 1) * 0.5 ** k]) }));
  expect(fitMultiStep(episodes, { horizon: 3, encoder: { iterations: 20 } })).toEqual(
    fitMultiStep(episodes, { horizon: 3 }),
  );
});
