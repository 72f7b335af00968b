import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as koopman from "../src/index.js";
import * as systems from "./systems.js";

const { concat, createPredictor, delays, fitEdmd, fitMultiStep, polynomial, spectrum } = koopman;
const { column, episodesOf, expectClose, heldResponseOf, normalSource, range, THIRD_ORDER } = systems;

const HIDDEN = delays(0, { signal: "algebraics" });
const rmse = (model, episodes, horizon) =>
  koopman.scoreForecasts(koopman.forecastEpisodes(model, episodes, { horizon }), model.stateCount).rmse;
const fromStart = (episodes) => episodes.map((episode) => ({ ...episode, origins: [0] }));

describe("on exact data", () => {
  const fresh = episodesOf(THIRD_ORDER, { count: 3, steps: () => 60, seed: 9 });
  const unequal = { count: 60, steps: (index) => 3 + (index % 25) };

  it.each([
    ["time-varying inputs from many origins", episodesOf(THIRD_ORDER)],
    ["held inputs from one origin", fromStart(episodesOf(THIRD_ORDER, { held: true }))],
    ["held inputs and unequal lengths", fromStart(episodesOf(THIRD_ORDER, { ...unequal, held: true }))],
    ["time-varying inputs and unequal lengths", fromStart(episodesOf(THIRD_ORDER, unequal))],
  ])("recovers the order, the poles and forecasts past the horizon, given %s", (_, episodes) => {
    const { model, warnings } = fitMultiStep(episodes, { observable: HIDDEN, horizon: 20 });
    const pair = Math.hypot(0.9, 0.2);
    expectClose(
      spectrum(model).map(({ modulus }) => modulus),
      [pair, pair, 0.7],
      1e-6,
    );
    expect(model.C).toEqual([[1, 0, 0]]);
    expect(rmse(model, fresh, 50)).toBeLessThan(1e-6);
    expect(warnings).toEqual([]);
  });

  it("recovers random stable systems with several states and inputs", () => {
    const size = (min, max) => fc.integer({ min, max });
    const property = fc.property(
      fc.nat(),
      size(1, 4),
      size(1, 3),
      size(0, 2),
      (seed, order, outputs, inputs) => {
        const normal = normalSource(seed);
        const random = (rows, columns) => range(rows).map(() => range(columns).map(() => normal()));
        const raw = random(order, order);
        const A = raw.map((row) => row.map((x) => (0.9 * x) / spectrum(systems.modelOf(raw))[0].modulus));
        const system = { A, B: random(order, inputs), C: random(outputs, order) };
        const { model } = fitMultiStep(episodesOf(system, { count: 12, seed }), {
          observable: HIDDEN,
          horizon: 12,
        });
        expect(rmse(model, episodesOf(system, { count: 2, seed: seed + 1 }), 12)).toBeLessThan(1e-5);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("finds the modes that only the inputs excite", () => {
    const episodes = episodesOf(THIRD_ORDER).map(({ inputs }) =>
      systems.simulate(THIRD_ORDER, [0, 0, 0], inputs),
    );
    const { model } = fitMultiStep(fromStart(episodes), { horizon: 20 });
    expectClose(createPredictor(model, 40).heldResponse, heldResponseOf(THIRD_ORDER, 40), 1e-6);
  });

  it("picks the invariant subspace out of a larger dictionary", () => {
    const { model } = fitMultiStep(systems.slowManifold(30), {
      observable: polynomial(delays(0), 3),
      horizon: 6,
    });
    expectClose(
      spectrum(model).map(({ modulus }) => modulus),
      [0.9, 0.81, 0.5],
      1e-6,
    );
  });

  it("carries an offset as a mode at 1", () => {
    const episodes = [1, -2, 3].map((start) => ({
      states: column(range(12).map((k) => 60 + start * 0.5 ** k)),
    }));
    const { model, warnings } = fitMultiStep(episodes, { horizon: 5 });
    expectClose(koopman.rollout(model, { states: [[68]] }, { steps: 3 }), [64, 62, 61], 1e-5);
    expect(warnings).toEqual([]);
  });

  it.each([0, 7])("predicts a state that is always %d", (level) => {
    const { model } = fitMultiStep([{ states: column(Array(10).fill(level)) }], { horizon: 3 });
    expectClose(koopman.rollout(model, { states: [[level]] }, { steps: 3 }), [level, level, level], 1e-6);
  });
});

describe("on noisy data", () => {
  const noisy = episodesOf(THIRD_ORDER, { count: 40, noise: 0.3 });
  const fresh = episodesOf(THIRD_ORDER, { count: 40, noise: 0.3, seed: 9 });
  const options = { observable: HIDDEN, horizon: 15 };

  it("forecasts better than one-step fitting, which the noise biases", () => {
    const observable = concat(delays(0), HIDDEN);
    const multiStep = rmse(fitMultiStep(noisy, { observable, horizon: 15 }).model, fresh, 15);
    expect(multiStep).toBeLessThan(0.95 * rmse(fitEdmd(noisy, { observable }).model, fresh, 15));
  });

  it("keeps spare modes from growing", () => {
    expect(fitMultiStep(noisy, { ...options, order: 10 }).spectralRadius).toBeLessThanOrEqual(1 + 1e-6);
  });

  it("gives the same forecasts in any units", () => {
    const scale = (rows, factor) => rows.map((row) => row.map((value, k) => value * factor ** (k + 1)));
    const rescale = ({ states, algebraics, inputs }) => ({
      states: scale(states, 1e-5),
      algebraics: scale(algebraics, 1e3),
      inputs: scale(inputs, 1e4),
    });
    const [plain, scaled] = [(episode) => episode, rescale].map((convert) =>
      rmse(fitMultiStep(noisy.map(convert), { ...options, order: 3 }).model, fresh.map(convert), 15),
    );
    expect((1e5 * scaled) / plain).toBeCloseTo(1, 5);
  });

  it("leaves B unbiased by a heavy ridge, even where inputs follow the state", () => {
    const normal = normalSource(3);
    const episodes = range(300).map(() => {
      const start = range(3).map(() => normal());
      const input = [-start[0] + 0.5 * normal(), start[2] + 0.5 * normal()];
      const episode = systems.simulate(THIRD_ORDER, start, Array(15).fill(input));
      return { ...episode, states: episode.states.map(([value]) => [value + 0.05 * normal()]) };
    });
    const { model } = fitMultiStep(episodes, { ...options, ridge: 100, order: 3 });
    expectClose(createPredictor(model, 15).heldResponse, heldResponseOf(THIRD_ORDER, 15), 0.02);
  });

  it("chooses a ridge that beats both none and too much on a large dictionary", () => {
    const [few, others] = [noisy, fresh].map(fromStart);
    const [none, auto, much] = [0, "auto", 10].map((ridge) =>
      rmse(
        fitMultiStep(few, { observable: polynomial(HIDDEN, 3), horizon: 15, order: 3, ridge }).model,
        others,
        15,
      ),
    );
    expect(auto).toBeLessThan(Math.min(none, much));
  });

  it("counts a weight of 2 as a repeated episode, and a weight of 0 as none", () => {
    const fit = (episodes) => fitMultiStep(episodes, { ...options, order: 3, ridge: 0.01 }).model;
    const [first, second, ...rest] = noisy;
    const weighted = fit([{ ...first, weight: 2 }, { ...second, weight: 0 }, ...rest]);
    expectClose(rmse(weighted, fresh, 15), rmse(fit([first, first, ...rest]), fresh, 15), 1e-6);
  });
});

describe("where the order is too low for the data", () => {
  const trajectory = range(21).map((t) => 0.95 ** t + 2 * 0.5 ** t);
  const episodes = [1, -1, 2, -2].map((size) => ({
    states: column(trajectory.map((value) => size * value)),
  }));

  it.each([
    ["equal", Array(20).fill(1)],
    ["late", range(20).map((k) => Number(k >= 10))],
  ])("reaches the pole that a search finds best under %s step weights", (_, stepWeights) => {
    const weights = [stepWeights[0], ...stepWeights];
    const sum = (term) => weights.reduce((total, weight, t) => total + weight * term(t), 0);
    const explained = (pole) => sum((t) => trajectory[t] * pole ** t) ** 2 / sum((t) => pole ** (2 * t));
    const best = range(5000)
      .map((k) => 0.5 + k / 10_000)
      .reduce((a, b) => (explained(b) > explained(a) ? b : a));
    expectClose(fitMultiStep(episodes, { horizon: 20, order: 1, stepWeights }).model.A, best, 5e-4);
  });
});

it("weights origins one by one", () => {
  const episodes = [1, -1, 2].map((x) => ({
    states: column([x, 0.2 * x, x, 0.6 * x]),
    origins: [0, 2],
    originWeights: [3, 1],
  }));
  expectClose(fitMultiStep(episodes, { horizon: 1, ridge: 0 }).model.A, 0.3, 1e-6);
});

it("takes origins with a whole horizon by default, thinned by the stride", () => {
  const episodes = episodesOf(THIRD_ORDER, { count: 3, steps: (index) => [30, 12, 5][index] });
  const options = { observable: delays(2), horizon: 10 };
  expect(fitMultiStep(episodes, options).sampleCounts).toEqual([19, 1, 1]);
  expect(fitMultiStep(episodes, { ...options, originStride: 3 }).sampleCounts).toEqual([7, 1, 1]);
});

it("says when the episodes end before the horizon", () => {
  const { warnings } = fitMultiStep(episodesOf(THIRD_ORDER), { observable: HIDDEN, horizon: 50 });
  expect(warnings).toEqual([{ code: "short-horizon", message: expect.stringContaining("trained on 30") }]);
});

it("refuses an input that is the same in every episode", () => {
  const episodes = episodesOf(THIRD_ORDER, { held: true }).map((episode) => ({
    ...episode,
    inputs: episode.inputs.map(([first]) => [first, 100]),
  }));
  expect(() => fitMultiStep(episodes, { horizon: 10, inputNames: ["pump", "valve"] })).toThrow(
    /for valve: the same/,
  );
});
