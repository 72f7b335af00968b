import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Matrix, MatrixTransposeView } from "ml-matrix";
import { describe, expect, it } from "vitest";
import * as gmm from "../packages/gmm/src/index.js";
import * as icdf from "../packages/icdf/src/index.js";
import * as koopman from "../packages/koopman/src/index.js";
import * as solver from "../packages/solver/src/index.js";
import * as wasserstein from "../packages/wasserstein/src/index.js";
import { ROOT } from "../scripts/workspace.js";
import { examplesOf } from "./readme.js";

it("runs the page that shows the whole method", () => {
  const [{ code, output }] = examplesOf(join(ROOT, "docs", "tutorials"), "five-packages.md");
  // The benchmarks depend on all five.
  const options = { cwd: join(ROOT, "bench"), input: code, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe(output);
  expect(Number(/safe (\d+)/.exec(output)[1])).toBeGreaterThanOrEqual(950);
});

const SCALAR = { weights: [0.75, 0.25], means: [0, 6], stdDevs: [1, 2] };
const RISK = { confidence: 0.95, gamma: 0.01 };
const SAMPLES = gmm.sampleMixture(SCALAR, 100);
const FIT = gmm.fitMixture(SAMPLES, { components: 2 });

const TAKERS = {
  ...Object.fromEntries(
    Object.entries(icdf)
      .filter(([name]) => !/^normal[A-Z]/.test(name))
      .map(([name, call]) => [name, (mixture) => call(mixture, 0.9)]),
  ),
  robustMargin: (mixture) => solver.robustMargin(mixture, RISK),
  robustMarginValue: (mixture) => solver.robustMarginValue(mixture, RISK),
  gammaForMargin: (mixture) => solver.gammaForMargin(mixture, { confidence: 0.95, margin: 12 }),
  worstCaseExceedance: (mixture) => solver.worstCaseExceedance(mixture, { gamma: 0.01, margin: 12 }),
  mixtureDistanceSquared: (mixture) => wasserstein.mixtureDistanceSquared(mixture, SCALAR),
  transportPlan: (mixture) => wasserstein.transportPlan(mixture, mixture),
  interpolateMixtures: (mixture) => wasserstein.interpolateMixtures(SCALAR, mixture, 0.5),
  inAmbiguitySet: (mixture) => wasserstein.inAmbiguitySet({ center: mixture, gamma: 1 }, mixture),
  bootstrapRadius: (mixture) => wasserstein.bootstrapRadius([1, 2], () => mixture, { replicates: 19 }).gamma,
  fromScalar: gmm.fromScalar,
  moments: gmm.moments,
  scalarMarginal: gmm.scalarMarginal,
  marginal: (mixture) => gmm.marginal(mixture, [0]),
  condition: (mixture) => gmm.condition(mixture, [], []),
  logDensity: (mixture) => gmm.logDensity(mixture, [1]),
  logDensities: (mixture) => gmm.logDensities(mixture, [1, 2]),
  responsibilities: (mixture) => gmm.responsibilities(mixture, [[1]]),
  sampleMixture: (mixture) => gmm.sampleMixture(mixture, 3),
  warmStart: (warmStart) =>
    gmm.fitMixture(SAMPLES, { components: 4, warmStart, maxIterations: 1, restarts: 1 }),
};

const rounded = (value) =>
  JSON.stringify(value, (_, entry) => (typeof entry === "number" ? Number(entry.toPrecision(7)) : entry));

describe.each(Object.entries(TAKERS))("%s", (name, take) => {
  it("takes a mixture of one dimension from any package", () => {
    const between = wasserstein.interpolateMixtures(SCALAR, FIT, 0.5);
    const { worstCase } = solver.robustMargin(SCALAR, RISK);
    const selection = gmm.selectMixture(SAMPLES, { maxComponents: 2, restarts: 1 });
    for (const mixture of [
      FIT,
      FIT.mixture,
      { ...FIT, ...FIT.mixture },
      selection,
      between,
      worstCase,
      SCALAR,
    ])
      expect(rounded(take(mixture))).toBe(rounded(take(icdf.normalizeMixture(mixture))));
  });

  it("refuses an unknown key in a mixture or a fit", () => {
    expect(() => take({ ...SCALAR, stdDev: [1, 1] })).toThrow('Did you mean "stdDevs"?');
    expect(() => take({ weights: [1], means: [[0]], covariance: [[[1]]] })).toThrow(
      'Did you mean "covariances"?',
    );
    expect(() => take({ ...FIT, margin: 1 })).toThrow('"margin"');
  });
});

it("says how to take one dimension of a joint mixture", () => {
  const joint = gmm.fitMixture(
    [
      [0, 1],
      [1, 0],
      [2, 2],
    ],
    { components: 1 },
  );
  expect(() => solver.robustMargin(joint, RISK)).toThrow("scalarMarginal");
});

const SQUARE = [
  [2, 1],
  [1, 3],
];
const ROWS = Array.from({ length: 30 }, (_, k) => [Math.round(90 * Math.sin(k)), (k * k) % 17]);
const JOINT = {
  weights: [1, 0],
  means: [
    [1, 2],
    [3, 4],
  ],
  covariances: [SQUARE, SQUARE],
};
const GAUSSIAN = { mean: [1, 2], covariance: SQUARE };
const EPISODE = {
  states: ROWS,
  algebraics: ROWS.map(([a, b]) => [a * b]),
  inputs: ROWS.map((_, k) => [(k * k * k) % 7]),
  origins: [2, 3, 5, 8, 9, 11, 13, 15, 17, 19, 20, 22],
  originWeights: [1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3],
};
const LAYER = { kind: "affine", of: koopman.delays(0), weights: SQUARE, offsets: [1, 0] };
const MODEL = {
  formatVersion: 1,
  stateCount: 2,
  algebraicCount: 1,
  inputCount: 1,
  observable: LAYER,
  A: SQUARE,
  B: [[1], [2]],
  C: SQUARE,
};
const FORECASTS = [{ episode: 0, origin: 0, predicted: [1, 2], actual: [3, 1] }];
const product = koopman.custom({
  name: "product",
  lags: 0,
  size: 1,
  evaluate: ({ states }) => Float64Array.of(states.flat()[0] ** 2),
});

/** Calls whose every list holds whole numbers, so that any typed array can hold it. The solver's are in its own tests. */
const CALLS = [
  [gmm.fitMixture, ROWS, { components: 2, restarts: 1, counts: ROWS.map(([, b]) => b), resolution: [1, 1] }],
  [gmm.selectMixture, ROWS, { maxComponents: 2, restarts: 1, sampleWeights: ROWS.map(([, b]) => b) }],
  [gmm.logDensities, JOINT, ROWS],
  [gmm.logDensity, JOINT, [1, 2]],
  [gmm.marginal, JOINT, [1, 0]],
  [(...given) => gmm.prepareConditioner(...given).marginals(given[1]), JOINT, [1], [0]],
  [icdf.mixtureQuantile, { weights: [1, 0], means: [3, 4], stdDevs: [2, 1] }, 0.9],
  [wasserstein.gaussianDistanceSquared, GAUSSIAN, { ...GAUSSIAN, mean: [0, 0] }],
  [wasserstein.gaussianTransportMap, GAUSSIAN, { ...GAUSSIAN, mean: [0, 0] }],
  [wasserstein.interpolateMixtures, JOINT, { ...JOINT, weights: [0, 1] }, 0.5],
  [wasserstein.bootstrapRadius, ROWS, (rows) => gmm.fitMixture(rows, { components: 1 }), { replicates: 19 }],
  [koopman.fitDmd, [EPISODE]],
  [koopman.fitEdmd, [EPISODE], { observable: { kind: "concat", parts: [LAYER, product] } }],
  [
    koopman.fitMultiStep,
    [EPISODE],
    { horizon: 2, stepWeights: [1, 2], encoder: { hidden: [2], iterations: 2 } },
  ],
  [koopman.crossValidate, [EPISODE, EPISODE], koopman.fitDmd, { horizon: 2 }],
  [koopman.delays, 1, { channels: [1, 0] }],
  [koopman.thinPlate, LAYER, { centres: SQUARE }],
  [koopman.loadModel, MODEL],
  [koopman.spectrum, MODEL],
  [koopman.predictionMatrices, MODEL, 2],
  [koopman.modeAmplitudes, MODEL, EPISODE],
  [koopman.rollout, MODEL, EPISODE, { steps: 2, inputs: [[1], [2]] }],
  [
    (model, window, inputs) => koopman.createPredictor(model, 2).predict(window, inputs, 3),
    MODEL,
    EPISODE,
    [[1], [2]],
  ],
  [koopman.forecastEpisodes, MODEL, [EPISODE], { horizon: 2 }],
  [koopman.scoreForecasts, FORECASTS],
  [koopman.forecastErrors, FORECASTS, { stateCount: 1 }],
];

it.each([
  ["Float64Array", (list) => Float64Array.from(list)],
  ["Int32Array", (list) => Int32Array.from(list)],
  ["Matrix", Matrix.columnVector, (rows) => new Matrix(rows)],
  ["a view of a Matrix", Matrix.rowVector, (rows) => new MatrixTransposeView(new Matrix(rows).transpose())],
  ["rows of Matrix", Matrix.rowVector],
])("takes %s wherever an array goes, and gives the same plain results", (_, vector, matrix) => {
  const toVector = (list) => vector.call(Matrix, list);
  function convert(value) {
    if (typeof value !== "object") return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, convert(entry)]));
    if (typeof value[0] === "number") return toVector(value);
    return matrix && typeof value[0][0] === "number" ? matrix(value) : value.map(convert);
  }
  for (const [call, ...given] of CALLS)
    expect(call(...given.map(convert)), call.name).toEqual(call(...given));
});

it("refuses a stray key in every object that those calls take", () => {
  function* withStrayKey(value) {
    if (typeof value !== "object") return;
    if (!Array.isArray(value)) yield { ...value, stray: 1 };
    for (const [key, entry] of Object.entries(value))
      for (const changed of withStrayKey(entry))
        yield Array.isArray(value) ? value.with(Number(key), changed) : { ...value, [key]: changed };
  }
  for (const [call, ...given] of CALLS)
    for (const changed of withStrayKey(given)) expect(() => call(...changed), call.name).toThrow('"stray"');
});
