import { describe, expect, it } from "vitest";
import { fitMixture, sampleMixture, selectMixture } from "../src/index.js";
import { COVARIANCE_TYPES, expectClose, noise, range, sorted } from "./fixtures.js";

const round = (value, step) => Math.round(value / step) * step;
const deviations = ({ mixture }) => sorted(mixture).covariances.map(([[variance]]) => Math.sqrt(variance));
const NORMAL = noise(600, 1, 1).flat();

function histogram(values, step) {
  const tally = new Map();
  for (const value of values) tally.set(round(value, step), (tally.get(round(value, step)) ?? 0) + 1);
  return { centres: [...tally.keys()], counts: [...tally.values()] };
}

describe("rounded samples of one Gaussian", () => {
  it.each([
    ["half a deviation", (x) => round(x, 0.5)],
    ["a whole deviation", (x) => round(x, 1)],
    ["single precision", (x) => Math.fround(50 + round(0.01 * x, 0.005))],
    ["a difference of readings", (x, i) => round(i + x, 0.5) * 0.1 - i * 0.1],
    ["two units in turn", (x) => round((round(60 + 3 * x, 1) - 32) / 1.8, 0.1)],
    ["only every other sample", (x, i) => (i % 2 ? round(x, 0.5) : x)],
    ["a grid with imputed values", (x, i) => (i % 25 ? round(x, 0.5) : 0.0123)],
    ["an uneven grid", (x) => Math.log(round(Math.exp(3 + 0.15 * x), 1))],
  ])("give one component: %s", (_, measure) => {
    const samples = NORMAL.map(measure);
    const options = { maxComponents: 3, restarts: 4 };
    expect(selectMixture(samples, options).mixture.weights).toEqual([1]);
    expect(selectMixture(samples, { ...options, resolution: 0 }).mixture.weights).not.toEqual([1]);
  });

  it("keep their own moments in one component, however coarse the step", () => {
    const samples = NORMAL.map((x) => [round(x, 4), round(x, 4) + round(x * x, 3)]);
    const fit = (resolution) => fitMixture(samples, { components: 1, resolution }).mixture;
    expectClose(fit(undefined), fit(0), 1e-9);
  });
});

describe("rounded samples in two dimensions", () => {
  const samples = noise(300, 2, 2).map(([x, y]) => [round(x, 1), 100 * round(x + 1.3 * y, 1)]);

  it.each(COVARIANCE_TYPES)("never lose likelihood in an iteration, with %s covariances", (covariance) => {
    const options = { components: 4, covariance, restarts: 1, tolerance: 0 };
    const path = [1, 2, 3, 5, 6, 30].map(
      (maxIterations) => fitMixture(samples, { ...options, maxIterations }).meanLogLikelihood,
    );
    expect(path.slice(1).filter((value, k) => value < path[k] - 1e-9)).toEqual([]);
  });

  it("get no component narrower than 0.6 steps, along the diagonals either", () => {
    for (const [[a, b], [, c]] of fitMixture(samples, { components: 5, restarts: 4 }).mixture.covariances) {
      const least = (a + c / 1e4) / 2 - Math.hypot((a - c / 1e4) / 2, b / 100);
      expect(Math.sqrt(least)).toBeGreaterThan(0.6 - 1e-9);
    }
  });
});

describe("equal values that are not rounded", () => {
  it("stay a point mass among continuous ones", () => {
    const fit = fitMixture(
      NORMAL.map((x, i) => (i % 2 ? 0 : 500 + 50 * x)),
      { components: 2 },
    );
    expect(deviations(fit)[0]).toBeLessThan(0.01);
  });

  it("leave a bootstrap's fit as it is", () => {
    const tight = NORMAL.map((x, i) => (i % 5 ? x : 9 + 1e-3 * x));
    const drawn = range(600).map((i) => tight[(i * i) % 599]);
    const fit = (resolution) => fitMixture(drawn, { components: 2, restarts: 2, resolution });
    expect(fit(undefined)).toEqual(fit(0));
  });
});

describe("counts", () => {
  const truth = { weights: [0.95, 0.05], means: [0, 4], stdDevs: [1, 0.3] };

  it("find a small, narrow component in a histogram", () => {
    const { centres, counts } = histogram(sampleMixture(truth, 20_000).flat(), 0.25);
    // Binning adds a variance of step² / 12.
    expectClose(deviations(selectMixture(centres, { counts })), [1.003, 0.309], 0.015);
  });

  it("give the fit and the criteria of the samples written out", () => {
    const values = sampleMixture(truth, 200).map(([x]) => round(x, 0.5));
    const { centres, counts } = histogram(values, 0.5);
    const options = { components: 2, warmStart: truth, maxIterations: 20, tolerance: 0 };
    const counted = fitMixture([...centres, 99], { ...options, counts: [...counts, 0] });
    const plain = fitMixture(values, options);
    expectClose([sorted(counted.mixture), counted.bic], [sorted(plain.mixture), plain.bic], 1e-9);
  });

  it.each([
    [{ counts: [0.5, 1] }, "options.counts[0] must be an integer"],
    [{ counts: [0, 0] }, "options.counts are all 0"],
    [{ counts: [1, 1], sampleWeights: [1, 1] }, "Give one of them"],
    [{ resolution: -1 }, "options.resolution must be"],
  ])("refuses %j", (options, message) => {
    expect(() => fitMixture([1, 2], { components: 1, ...options })).toThrow(message);
  });
});
