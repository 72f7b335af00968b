import { expect, it } from "vitest";
import { crossValidate, fitDmd, forecastErrorPaths, forecastErrors } from "../src/index.js";
import { slowManifold } from "./systems.js";

const FORECASTS = [
  { episode: 0, origin: 0, predicted: [5, 0, 3, 0, 4, 0], actual: [6, 1, 2, 1, 0, 1] },
  { episode: 1, origin: 0, predicted: [1, 0], actual: [3, 2] },
];
const FIRST = { stateCount: 2, state: 0 };

it.each([
  [undefined, [4, -2]],
  ["nadir", [3, -2]],
  ["every", [-1, 1, 4, -2]],
  [1, [-1, -2]],
  [2, [1]],
])("gives predicted minus actual at %s", (at, errors) => {
  expect(forecastErrors(FORECASTS, { ...FIRST, at })).toEqual(errors);
});

it("gives a row for each whole forecast", () => {
  expect(forecastErrorPaths(FORECASTS, FIRST)).toEqual([[-1, 1, 4]]);
  expect(forecastErrorPaths(FORECASTS, { ...FIRST, state: 1 })).toEqual([[-1, -1, -1]]);
});

it("counts the states of a cross-validation, and never mixes them", () => {
  const validation = crossValidate(slowManifold(6), fitDmd, { horizon: 3 });
  const errors = forecastErrors(validation, { state: 1, at: "every" });
  expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeCloseTo(validation.score.rmseByState[1], 12);
  expect(() => forecastErrors(validation)).toThrow("Choose one with options.state");
  expect(() => forecastErrors(validation.forecasts)).toThrow("options.stateCount is needed");
  expect(() => forecastErrors(validation, { state: 0, at: 4 })).toThrow("options.at must be at most 3");
});
