import { expect, it } from "vitest";
import * as gmm from "../src/index.js";
import { noise, randomMixture } from "./fixtures.js";

const SAMPLES = noise(10, 2, 1);
const MIXTURE = randomMixture(2, 2, 1);
const fit = (samples, options) => () => gmm.fitMixture(samples, { components: 2, ...options });
const altered = (change) => () => gmm.moments({ ...MIXTURE, ...change });
const covariance = (rows) => altered({ covariances: [MIXTURE.covariances[0], rows] });
const INDEFINITE = {
  weights: [1],
  means: [[0, 0, 0]],
  covariances: [
    [
      [1, 0.9, -0.9],
      [0.9, 1, 0.9],
      [-0.9, 0.9, 1],
    ],
  ],
};

it.each([
  ["samples is empty", fit([])],
  ["samples[0] is empty", fit([[]])],
  ["samples[1] must have length 2, but has length 1", fit([[1, 2], [3]])],
  ["samples[1][0] must be a finite number, but is NaN", fit([[1], [NaN]])],
  ["samples[0][0] must be a finite number, but is Infinity", fit([[Infinity], [1]])],
  ["Column 0 of samples spreads", fit([[1e200], [-1e200]], { components: 1 })],
  [
    "Column 1 of samples spreads",
    fit(
      [
        [1, 1e-200],
        [2, -1e-200],
      ],
      { components: 1 },
    ),
  ],
  ["options.components must be an integer of at least 1, but is 1.5", fit(SAMPLES, { components: 1.5 })],
  ["takes at least 12 samples, but there are 10", fit(SAMPLES, { components: 6 })],
  ['"restart". Did you mean "restarts"?', fit(SAMPLES, { restart: 3 })],
  ["options.covariance must be one of full, diagonal, tied, spherical", fit(SAMPLES, { covariance: "diag" })],
  ["options.seed must be an integer", fit(SAMPLES, { seed: 0.5 })],
  ["options.restarts", fit(SAMPLES, { restarts: 0 })],
  ["options.maxIterations", fit(SAMPLES, { maxIterations: Infinity })],
  ["options.tolerance", fit(SAMPLES, { tolerance: NaN })],
  ["options.regularization", fit(SAMPLES, { regularization: 0 })],
  ["options.minSupport", fit(SAMPLES, { minSupport: -1 })],
  ["options.sampleWeights must have length 10", fit(SAMPLES, { sampleWeights: [1] })],
  ["options.sampleWeights[0]", fit(SAMPLES, { sampleWeights: Array(10).fill(-1) })],
  ["options.sampleWeights are all 0", fit(SAMPLES, { sampleWeights: Array(10).fill(0) })],
  ["options.warmStart has dimension 3", fit(SAMPLES, { warmStart: randomMixture(2, 3, 1) })],
  ["options.warmStart has 3 components", fit(SAMPLES, { warmStart: randomMixture(3, 2, 1) })],
  ["options.warmStart is so far", fit(SAMPLES, { warmStart: randomMixture(2, 2, 1, 1e200) })],
  ["options.warmStart.covariances[0] must be positive", fit(noise(9, 3, 1), { warmStart: INDEFINITE })],
  ["options.maxComponents", () => gmm.selectMixture(SAMPLES, { maxComponents: 0 })],
  ["options.criterion", () => gmm.selectMixture(SAMPLES, { criterion: "BIC" })],
  ["mixture.weights is empty", altered({ weights: [] })],
  ["mixture.weights must sum to 1, but sum to 0.9", altered({ weights: [0.5, 0.4] })],
  ["mixture.weights[1]", altered({ weights: [1.5, -0.5] })],
  ["mixture.means[1] must have length 2", altered({ means: [[0, 0], [0]] })],
  [
    "mixture.covariances[1][0][1] must be a finite number",
    covariance([
      [1, NaN],
      [0, 1],
    ]),
  ],
  [
    "mixture.covariances[1][0][0] is a variance",
    covariance([
      [-1, 0],
      [0, 1],
    ]),
  ],
  [
    "mixture.covariances[1] must be symmetric",
    covariance([
      [1, 0.5],
      [0, 1],
    ]),
  ],
  [
    "is a correlation of 2",
    covariance([
      [1, 2],
      [2, 1],
    ]),
  ],
  ["mixture.covariances[0] must be positive semidefinite", () => gmm.sampleMixture(INDEFINITE, 1)],
  ["scalar.stdDevs[0]", () => gmm.fromScalar({ weights: [1], means: [0], stdDevs: [-1] })],
  ["indices[0] must be an integer from 0 to 1, but is 2", () => gmm.marginal(MIXTURE, [2])],
  ["indices is empty", () => gmm.marginal(MIXTURE, [])],
  ["index must be an integer from 0 to 1", () => gmm.scalarMarginal(MIXTURE, -1)],
  ["indices lists coordinate 0 twice", () => gmm.condition(MIXTURE, [0, 0], [1, 1])],
  ["indices lists every coordinate", () => gmm.condition(MIXTURE, [0, 1], [1, 1])],
  ["values must have length 1", () => gmm.condition(MIXTURE, [0], [1, 1])],
  ["values[0] must be a finite number", () => gmm.condition(MIXTURE, [0], [NaN])],
  ["values is so far", () => gmm.condition(MIXTURE, [0], [1e200])],
  ["in both indices and targets", () => gmm.prepareConditioner(MIXTURE, [0], [0])],
  ["point must have length 2", () => gmm.logDensity(MIXTURE, [1])],
  ["points is empty", () => gmm.logDensities(MIXTURE, [])],
  [
    "points[1][1]",
    () =>
      gmm.responsibilities(MIXTURE, [
        [0, 0],
        [0, NaN],
      ]),
  ],
  ["count must be an integer", () => gmm.sampleMixture(MIXTURE, -1)],
])("a RangeError says: %s", (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(RangeError);
});

it.each([
  ["samples must be an array, but is undefined", fit(undefined)],
  ["samples[1][0] must be a finite number, but is an array", fit([1, [2], 3, 4])],
  ['samples[1][0] must be a finite number, but is "2"', fit([[1], ["2"]])],
  ["samples[1] must be an array, but is null", fit([[1], null])],
  ["options must be an object", () => gmm.fitMixture(SAMPLES, 3)],
  ["mixture must be an object", () => gmm.moments(null)],
])("a TypeError says: %s", (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(TypeError);
});
