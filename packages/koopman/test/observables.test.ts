import { describe, expect, it } from "vitest";
import { beginFit } from "../src/fit.js";
import * as koopman from "../src/index.js";
import { expectClose, frozen, normalSource, range } from "./systems.js";

const { changes, concat, constant, custom, delays, polynomial, principalComponents, standardize } = koopman;

/** The observable's values at each origin, once fitted to the episode. */
function valuesOn(episode, observable) {
  const { table } = beginFit(frozen([episode]), frozen({ observable }), 1);
  return [...table[0].keys()].map((sample) => table.map((row) => row[sample]));
}
const atPoints = (points, observable) => valuesOn({ states: [...points, points[0]] }, observable);
const meanProduct = (rows, i, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0) / rows.length;

describe("over a window", () => {
  const episode = {
    states: range(6).map((k) => [k * k, -k]),
    algebraics: range(6).map((k) => [10 + k, 20 + 2 * k, 30 + 3 * k]),
    inputs: range(5).map((k) => [100 + k]),
    origins: [4],
  };

  it.each([
    ["delays come newest first", delays(1), [16, -4, 9, -3]],
    ["channels come in the order given", delays(0, { signal: "algebraics", channels: [2, 0] }), [42, 14]],
    ["a stride counts back from the origin", delays(3, { channels: [0], stride: 2 }), [16, 4]],
    ["inputs stop before the origin", delays(2, { signal: "inputs" }), [103, 102]],
    ["changes are against the first sample", changes(3, { channels: [0] }), [15, 8, 3]],
    ["changes of inputs stop before the origin", changes(3, { signal: "inputs" }), [2, 1]],
    [
      "parts of different reach share the origin",
      concat(constant(), delays(0), changes(1)),
      [1, 16, -4, 7, -1],
    ],
  ])("%s", (_, observable, expected) => {
    expect(valuesOn(episode, observable)).toEqual([expected]);
  });

  it("shows the user's function its window and nothing later", () => {
    const seen = [];
    const observable = custom({ name: "spy", lags: 1, size: 1, evaluate: (window) => [seen.push(window)] });
    valuesOn(episode, observable);
    const { states, algebraics } = episode;
    expect(seen).toEqual([
      { states: states.slice(3, 5), algebraics: algebraics.slice(3, 5), inputs: [[103]] },
    ]);
  });

  it("reaches as far back as its longest part", () => {
    expect(koopman.windowLength(concat(delays(2), standardize(changes(7)), constant()))).toBe(8);
  });
});

it("lists monomials by degree, each once", () => {
  expect(atPoints([[2, 3]], polynomial(delays(0), 3))).toEqual([[2, 3, 4, 6, 9, 8, 12, 18, 27]]);
  expect(atPoints([[2, 3, 5]], polynomial(delays(0), 2, { minDegree: 2 }))).toEqual([[4, 6, 10, 9, 15, 25]]);
  expect(atPoints([[2]], polynomial(delays(0), 1, { minDegree: 0 }))).toEqual([[1, 2]]);
});

it("standardises under a large offset, and leaves a constant at 0", () => {
  const points = [-0.5, 0.5].map((offset) => [1e8 + offset, 0.1]);
  expectClose(atPoints(points, standardize(delays(0))), [-1, 0, 1, 0], 0);
});

it("gives whitened principal components, the widest first, and no more than the data span", () => {
  const normal = normalSource(1);
  const sources = range(500).map(() => [normal(), normal()]);
  const points = sources.map(([a, b]) => [7 + 30 * a + b, 30 * a - b, 30 * a]);
  const scores = atPoints(points, principalComponents(delays(0), 3));
  expect(scores[0]).toHaveLength(2);
  expectClose([meanProduct(scores, 0, 0), meanProduct(scores, 0, 1), meanProduct(scores, 1, 1)], [1, 0, 1]);
  expect(
    meanProduct(
      scores.map(([first], k) => [first, sources[k][0]]),
      0,
      1,
    ),
  ).toBeGreaterThan(0.9);
});

it("puts radial basis functions on distinct training points", () => {
  const rows = atPoints([[0], [0], [3], [3]], koopman.radialBasis(delays(0), { count: 5, width: 2 }));
  expectClose(rows[0].toSorted(), [Math.exp(-9 / 8), 1]);
  expectClose(rows[2], rows[0].toReversed());
});

it("approaches the Gaussian kernel with random Fourier features", () => {
  const points = [
    [0, 0],
    [1, 2],
  ];
  const [x, y] = atPoints(points, koopman.randomFourier(delays(0), { count: 20_000, width: 2 }));
  expectClose(
    2 *
      meanProduct(
        x.map((value, k) => [value, y[k]]),
        0,
        1,
      ),
    Math.exp(-5 / 8),
    0.03,
  );
});
