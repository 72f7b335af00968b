import fc from "fast-check";
import { expect, it } from "vitest";
import { createPredictor, delays, fitMultiStep, predictionMatrices, rollout } from "../src/index.js";
import * as systems from "./systems.js";

const { apply, expectClose, frozen, modelOf, normalSource, range } = systems;

it("lays out the prediction matrices of x⁺ = 0.5 x + 2 u", () => {
  expect(predictionMatrices(modelOf([[0.5]], [[2]]), 3)).toEqual({
    free: [[0.5], [0.25], [0.125]],
    forced: [
      [2, 0, 0],
      [1, 2, 0],
      [0.5, 1, 2],
    ],
    held: [[2], [3], [3.5]],
  });
});

it("agrees with a direct simulation by matrices, predictor and rollout alike", () => {
  const size = (min, max) => fc.integer({ min, max });
  const property = fc.property(
    fc.nat(),
    size(1, 4),
    size(0, 3),
    size(1, 8),
    (seed, order, inputCount, steps) => {
      const normal = normalSource(seed);
      const random = (rows, columns) => range(rows).map(() => range(columns).map(() => normal() / 2));
      const model = frozen(modelOf(random(order, order), random(order, inputCount)));
      const [window, inputs] = frozen([{ states: random(1, order) }, random(steps, inputCount)]);
      const truth = (applied) => systems.simulate(model, window.states[0], applied).states.slice(1);

      const predictor = createPredictor(model, steps);
      const { free, forced, held } = predictionMatrices(model, steps);
      const plusFree = (response) => response.map((x, k) => x + apply(free, predictor.lift(window))[k]);
      expectClose(plusFree(apply(forced, inputs.flat())), truth(inputs));
      expectClose(predictor.predict(window, inputs), truth(inputs));
      expectClose(rollout(model, window, { steps, inputs }), truth(inputs));

      const holding = truth(Array(steps).fill(inputs[0]));
      expectClose(plusFree(apply(held, inputs[0])), holding);
      expectClose(predictor.predict(window, [inputs[0]]), holding);
      expectClose(rollout(model, window, { steps, inputs: [inputs[0]] }), holding);
      expectClose(predictor.freeResponse(window), truth(Array(steps).fill(Array(inputCount).fill(0))));
      expect(predictor.heldResponse).toEqual(held);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("gives results that later calls leave alone", () => {
  const predictor = createPredictor(modelOf([[0.5]]), 2);
  const results = [8, 2].map((x) => [
    predictor.freeResponse({ states: [[x]] }),
    predictor.lift({ states: [[x]] }),
  ]);
  expect(results.flat(2)).toEqual([4, 2, 8, 1, 0.5, 2]);
});

it("needs only the rows and signals that the observable reads, and shows its dictionary", () => {
  const { model } = fitMultiStep(systems.episodesOf(systems.THIRD_ORDER), {
    observable: delays(1),
    horizon: 5,
  });
  const predictor = createPredictor(model, 5);
  const window = { states: [[NaN], [1], [2], [NaN]] };
  expect(predictor.features(window, 2)).toEqual([2, 1]);
  expect(predictor.freeResponse(window, 2)).toEqual(predictor.freeResponse({ states: [[1], [2]] }));
});
