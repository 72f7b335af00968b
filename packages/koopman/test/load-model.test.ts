import { expect, it } from "vitest";
import * as koopman from "../src/index.js";
import { episodesOf, expectClose, frozen, THIRD_ORDER } from "./systems.js";

const { concat, createPredictor, delays, loadModel, polynomial, principalComponents, standardize } = koopman;

const VERSION_1 = `{"formatVersion":1,"stateCount":1,"algebraicCount":0,"inputCount":1,
  "observable":{"kind":"affine","of":{"kind":"delays","lags":1},"weights":[[2,-1]],"offsets":[1]},
  "A":[[0.5]],"B":[[2]],"C":[[1]]}`;

it("reads format 1", () => {
  expectClose(createPredictor(loadModel(VERSION_1), 2).predict({ states: [[3], [5]] }, [[1]]), [6, 5]);
});

it("gives identical forecasts after saving and loading every kind of observable", () => {
  const evaluate = ({ states }) => [Math.abs(states[1][0])];
  const base = standardize(koopman.changes(2, { signal: "algebraics" }));
  const observable = concat(
    delays(1, { signal: "inputs" }),
    koopman.constant(),
    polynomial(principalComponents(base, 2), 2),
    koopman.radialBasis(base, { count: 3 }),
    koopman.randomFourier(base, { count: 3 }),
    koopman.custom({ name: "size", lags: 1, size: 1, evaluate }),
  );
  const episodes = episodesOf(THIRD_ORDER);
  const encoder = { hidden: [3, 2], iterations: 30 };
  const { model } = koopman.fitMultiStep(episodes, { observable, horizon: 5, encoder });
  const saved = JSON.stringify(model);
  expect(saved).toContain("tanh");

  const forecast = (one) => koopman.forecastEpisodes(one, episodes, { horizon: 5 });
  expect(forecast(loadModel(frozen(JSON.parse(saved)), { functions: { size: evaluate } }))).toEqual(
    forecast(model),
  );
  expect(() => loadModel(saved)).toThrow(/needs the function "size"/);
});

it.each([
  ['"formatVersion":1', '"formatVersion":2', /formatVersion is 2.*Update/],
  ['"formatVersion":1,', "", /model\.formatVersion must be a number/],
  ['"A":[[0.5]]', '"A":[[null]]', /model\.A\[0\]\[0\] must be a number, but is null/],
  ['"A":[[0.5]]', '"A":[[1e999]]', /model\.A\[0\]\[0\] must be finite/],
  ['"B":[[2]]', '"B":[[2,3]]', /model\.B\[0\] must have length 1/],
  ['"C"', '"c"', /model has the unknown key "c"/],
  ['"lags":1', '"lags":2', /model\.observable\.weights\[0\] must have length 3/],
  ['"lags":1', '"lags":1e12', /model\.observable\.of\.lags must be at most/],
  ['"lags":1', '"lags":1,"channels":[1]', /channels\[0\] is 1, but states has 1 channels/],
  ['"delays"', '"toString"', /model\.observable\.of\.kind must be one of/],
  ['{"kind":"delays","lags":1}', '{"kind":"standardize","of":{"kind":"constant"}}', /has not been fitted/],
  [
    '{"kind":"delays","lags":1}',
    '{"kind":"custom","name":"valueOf","lags":0,"size":2}',
    /needs the function/,
  ],
  ["]]}", "]]", /saved is not JSON/],
])("refuses a file in which %s became %s", (from, to, message) => {
  expect(() => loadModel(VERSION_1.replace(from, to))).toThrow(message);
});

it("reads a file that an editor saved with a byte-order mark", () => {
  expect(loadModel(`\uFEFF${VERSION_1}`)).toEqual(loadModel(VERSION_1));
});
