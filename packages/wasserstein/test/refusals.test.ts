import { describe, expect, it } from "vitest";
import {
  bootstrapRadius,
  gaussianDistanceSquared,
  gaussianTransportMap,
  inAmbiguitySet,
  interpolateMixtures,
  mixtureDistanceSquared,
} from "../src/index.js";

const SCALAR = { weights: [0.5, 0.5], means: [0, 1], stdDevs: [1, 1] };
const gaussian = (covariance) => ({ mean: covariance.map(() => 0), covariance });
const general = (mean, covariance) => ({ weights: [1], means: [mean], covariances: [covariance] });
const IDENTITY = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const withEntry = (value) => IDENTITY.with(1, [0, value, 0]);

// The first three make ml-matrix's eigenvalue decomposition loop for ever.
describe.each([
  [withEntry(NaN), "[1][1] must be finite, but is NaN"],
  [withEntry(Infinity), "[1][1] must be finite, but is Infinity"],
  [
    [
      [0, 0, -1],
      [0, 0, 1],
      [1, -1, 0],
    ],
    " is not symmetric",
  ],
  [withEntry(-1), " has the negative variance -1"],
  [
    [
      [1, 0.9, -0.9],
      [0.9, 1, 0.9],
      [-0.9, 0.9, 1],
    ],
    " is not positive semidefinite",
  ],
  [
    [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ],
    " is not positive semidefinite",
  ],
  [IDENTITY.with(2, [0, 1]), "[2] must have length 3, but has length 2"],
])("the covariance %j", (covariance, fault) => {
  it("is refused by name", () => {
    expect(() => gaussianDistanceSquared(gaussian(IDENTITY), gaussian(covariance))).toThrow(
      `b.covariance${fault}`,
    );
    expect(() => gaussianTransportMap(gaussian(covariance), gaussian(IDENTITY))).toThrow(
      `from.covariance${fault}`,
    );
    const mixture = general([0, 0, 0], covariance);
    expect(() => interpolateMixtures(mixture, mixture, 0.5)).toThrow(`a.covariances[0]${fault}`);
  });
});

it.each([
  [{ ...SCALAR, weights: [0.5, 0.4] }, RangeError, "b.weights sum to 0.9, not 1"],
  [{ ...SCALAR, weights: [1.5, -0.5] }, RangeError, "b.weights[1] must be finite and at least 0"],
  [{ ...SCALAR, weights: [] }, RangeError, "b.weights must have at least one entry"],
  [{ ...SCALAR, means: [0] }, RangeError, "b.means must have length 2"],
  [{ ...SCALAR, means: [0, "1"] }, TypeError, "b.means[1] must be a number"],
  [{ ...SCALAR, stdDevs: [1, -1] }, RangeError, "b.stdDevs[1]"],
  [{ ...SCALAR, means: [0, 1e200] }, RangeError, "between a and b overflows"],
  [{ weights: [1], means: [[0]] }, TypeError, "b.covariances must be an array"],
  [general([NaN], [[1]]), RangeError, "b.means[0][0] must be finite"],
  [general([0], [[-1]]), RangeError, "b.covariances[0] has the negative variance"],
  [general([0, 0, 0], IDENTITY), RangeError, "a has dimension 1, but b has dimension 3"],
  [null, TypeError, "b must be an object"],
])("the mixture %j is refused", (mixture, kind, message) => {
  expect(() => mixtureDistanceSquared(SCALAR, mixture)).toThrow(kind);
  expect(() => mixtureDistanceSquared(SCALAR, mixture)).toThrow(message);
});

const bootstrap = (options) => bootstrapRadius([1, 2], () => SCALAR, options);

it.each([
  [
    "from has dimension 1, but to has dimension 3",
    () => gaussianTransportMap(gaussian([[1]]), gaussian(IDENTITY)),
  ],
  ["overflows", () => gaussianDistanceSquared(gaussian(withEntry(1e308)), gaussian(withEntry(1e308)))],
  ["t must be finite and from 0 to 1, but is 2", () => interpolateMixtures(SCALAR, SCALAR, 2)],
  ["set.gamma must be finite and at least 0", () => inAmbiguitySet({ center: SCALAR, gamma: NaN }, SCALAR)],
  ["samples must have at least one entry", () => bootstrapRadius([], () => SCALAR)],
  ["samples has one entry", () => bootstrapRadius([1], () => SCALAR)],
  ["refit must be a function", () => bootstrapRadius([1, 2], SCALAR)],
  ["refit(samples).weights must be an array", () => bootstrapRadius([1, 2], () => ({}))],
  ["options.confidence must be above 0 and below 1", () => bootstrap({ confidence: 95 })],
  ["a confidence of 0.999 takes at least 999", () => bootstrap({ confidence: 0.999 })],
  ["options.seed must be an integer", () => bootstrap({ seed: 0.5 })],
  ['"replicate". Did you mean "replicates"?', () => bootstrap({ replicate: 50 })],
])("another error says: %s", (message, call) => {
  expect(call).toThrow(message);
});
