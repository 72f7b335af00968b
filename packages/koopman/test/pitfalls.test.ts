import { describe, expect, it } from "vitest";
import * as koopman from "../src/index.js";
import { column, episodesOf, expectClose, frozen, modelOf, range, THIRD_ORDER } from "./systems.js";

const { createPredictor, delays, DivergenceError, fitEdmd, fitMultiStep, predictionMatrices, rollout } =
  koopman;

const FITS = [
  { method: "fitEdmd", fit: (episodes, options = {}) => fitEdmd(frozen(episodes), frozen(options)) },
  {
    method: "fitMultiStep",
    fit: (episodes, options = {}) => fitMultiStep(frozen(episodes), frozen({ horizon: 2, ...options })),
  },
];

describe.each(FITS)("$method", ({ fit }) => {
  const halving = [{ states: column([8, 4, 2, 1]) }, { states: column([-16, -8, -4, -2]) }];

  it("keeps training pairs inside their own episode", () => {
    const { model, warnings } = fit(halving);
    expectClose(model.A, [[0.5]]);
    expect(
      koopman.scoreForecasts(koopman.forecastEpisodes(model, halving, { horizon: 3 })).rmse,
    ).toBeLessThan(1e-8);
    expect(warnings).toEqual([]);
  });

  it("rolls out without any later measurement", () => {
    const window = { states: column([8, 100, NaN, -3]) };
    expectClose(rollout(fit(halving).model, window, { steps: 3, origin: 0 }), [4, 2, 1], 1e-8);
  });

  it("reports a spectral radius above 1, with a warning", () => {
    const { spectralRadius, warnings } = fit([{ states: column(range(20).map((k) => 1.1 ** k)) }]);
    expect(spectralRadius).toBeCloseTo(1.1, 8);
    expect(warnings).toEqual([{ code: "unstable", message: expect.stringContaining("1.1") }]);
  });

  it("holds the spectral radius to its bound", () => {
    const growing = [{ states: column(range(20).map((k) => 1.1 ** k)) }];
    const { spectralRadius, warnings } = fit(growing, { maxSpectralRadius: 0.98 });
    expect(spectralRadius).toBeLessThanOrEqual(0.98);
    expect(spectralRadius).toBeGreaterThan(0.9799);
    expect(warnings).toEqual([]);
  });

  it("pairs each input with the step that it drives", () => {
    const inputs = column([1, 0, 1, 1, 0]);
    const { model } = fit([{ states: column([0, 2, 1, 2.5, 3.25, 1.625]), inputs }]);
    expectClose([model.A, model.B, model.C], [0.5, 2, 1]);
    expectClose(rollout(model, { states: [[0]] }, { steps: 5, inputs }), [2, 1, 2.5, 3.25, 1.625]);
  });

  it.each([
    ["is always zero", ([a, b]) => [a, 0, b], ["b"], /always zero/],
    ["moves with another", ([a, b]) => [a, b, -3 * a], ["a", "c"], /move together/],
    [
      "moves with another but for rounding",
      ([a, b]) => [a, b, Math.round(300 * a)],
      ["a", "c"],
      /move together/,
    ],
    ["is the sum of two others", ([a, b]) => [a, b, a + b], ["a", "b", "c"], /move together/],
  ])("names an input that %s", (_, remake, inputs, message) => {
    const episodes = episodesOf(THIRD_ORDER).map((episode) => ({
      ...episode,
      inputs: episode.inputs.map(remake),
    }));
    const attempt = () => fit(episodes, { inputNames: ["a", "b", "c"] });
    expect(attempt).toThrow(koopman.UnidentifiableInputError);
    expect(attempt).toThrow(expect.objectContaining({ inputs, message: expect.stringMatching(message) }));
  });

  it("refuses pure feedback, and warns of feedback with little dither", () => {
    const closedLoop = (dither) =>
      range(8).map((start) => {
        const [states, inputs] = [[[start - 3.5]], []];
        for (let k = 0; k < 10; k++) {
          inputs.push([-0.2 * states[k][0] + dither * Math.sin(7 * k * k + start)]);
          states.push([0.9 * states[k][0] + inputs[k][0]]);
        }
        return { states, inputs };
      });
    expect(() => fit(closedLoop(0))).toThrow(/input 0: .*determined by the observables/);
    expect(fit(closedLoop(0.002)).warnings.map(({ code }) => code)).toEqual(["weak-input"]);
  });
});

it("counts the pairs that 100 delays leave, and names the episode that is too short", () => {
  const episodes = [101, 102, 300].map((length) => ({
    name: `run of ${length}`,
    states: column(range(length).map((k) => Math.sin(0.3 * k))),
  }));
  const observable = delays(100);
  for (const fit of [fitEdmd(episodes, { observable }), fitMultiStep(episodes, { observable, horizon: 1 })]) {
    expect(fit.sampleCounts).toEqual([0, 1, 199]);
    expect(fit.warnings).toContainEqual({
      code: "short-episode",
      message: expect.stringContaining("run of 101"),
    });
  }
});

it("throws a divergence error, naming the step, in place of any value that is not finite", () => {
  const model = modelOf([[10]], [[1]]);
  const diverges = expect.objectContaining({ name: "DivergenceError", step: 309 });
  expect(() => rollout(model, { states: [[1]] }, { steps: 400 })).toThrow(diverges);
  expect(() => predictionMatrices(model, 400)).toThrow(diverges);
  expect(() => createPredictor(model, 400)).toThrow(diverges);
  expect(() => createPredictor(model, 300).freeResponse({ states: [[1e20]] })).toThrow(DivergenceError);
  expect(() => createPredictor(model, 300).predict({ states: [[0]] }, [[1e20]])).toThrow(DivergenceError);
});
