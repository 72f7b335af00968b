import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  approximateQuantile,
  marginCoverage,
  mixtureCdf,
  mixtureCvar,
  mixturePdf,
  mixtureQuantile,
  mixtureSurvival,
  mixtureUpperQuantile,
  normalizeMixture,
  normalPdf,
  normalQuantile,
  normalUpperQuantile,
} from "../src/index.js";

const mixture = (weights, means, stdDevs) =>
  Object.freeze({
    weights: Object.freeze(weights),
    means: Object.freeze(means),
    stdDevs: Object.freeze(stdDevs),
  });
const OUTLIERS = mixture([0.9, 0.1], [0, 10], [1, 1]);
const SEEDED = { seed: 1, numRuns: 1000 };

const decades = (min, max) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((power) => 10 ** (power / 100));
const component = fc.record({
  size: decades(-9, 0),
  mean: fc.tuple(fc.constantFrom(-1, 0, 1), decades(-3, 6)).map(([sign, size]) => sign * size),
  stdDev: fc.oneof(fc.constant(0), decades(-9, 3), decades(-1, 1)),
});
const mixtures = fc.array(component, { minLength: 1, maxLength: 6 }).map((parts) => {
  const total = parts.reduce((sum, { size }) => sum + size, 0);
  return mixture(
    parts.map(({ size }) => size / total),
    parts.map(({ mean }) => mean),
    parts.map(({ stdDev }) => stdDev),
  );
});

describe("a mixture's distribution", () => {
  it("keeps a far tail that 1 − CDF loses", () => {
    expect(1 - mixtureCdf(OUTLIERS, 20)).toBe(0);
    expect(mixtureSurvival(OUTLIERS, 20) / 7.619853024160526e-25).toBeCloseTo(1, 13);
  });

  it("has a density that is the slope of its CDF, and leaves point masses out of it", () => {
    const mixed = mixture([0.5, 0.3, 0.2], [0, 1, 5], [0.5, 2, 0]);
    expect(mixturePdf(mixed, 0.7)).toBeCloseTo(
      (mixtureCdf(mixed, 0.70001) - mixtureCdf(mixed, 0.69999)) / 2e-5,
      9,
    );
    expect(mixturePdf(mixed, 5)).toBeCloseTo(0.15 * normalPdf(2), 15);
  });

  it("counts a point mass at x as at most x", () => {
    const point = mixture([1], [2], [0]);
    expect([mixtureCdf(point, 2), mixtureSurvival(point, 2), mixtureCdf(point, 1.999)]).toEqual([1, 0, 0]);
  });

  it("is exactly 0 and 1 at the ends, and its two tails sum to 1", () => {
    const sums = fc.property(mixtures, decades(-3, 3), (one, x) => {
      expect([mixtureCdf(one, -Infinity), mixtureCdf(one, Infinity)]).toEqual([0, 1]);
      expect(mixtureCdf(one, x) + mixtureSurvival(one, x)).toBeCloseTo(1, 14);
    });
    fc.assert(sums, SEEDED);
  });
});

describe("a mixture's quantile", () => {
  it("is 10 where the paper's approximation gives 2.64 and covers 89.6 %", () => {
    expect(mixtureQuantile(OUTLIERS, 0.95)).toBeCloseTo(10, 13);
    expect(approximateQuantile(OUTLIERS, 0.95)).toBeCloseTo(1 + normalQuantile(0.95), 14);
    expect(marginCoverage(OUTLIERS, approximateQuantile(OUTLIERS, 0.95))).toBeCloseTo(0.896, 3);
  });

  it("is the smallest x that reaches the probability, in either tail", () => {
    const smallest = fc.property(mixtures, fc.oneof(decades(-200, -0.01), decades(-3, -0.01)), (one, p) => {
      const step = (x) => 1e-14 * Math.abs(x) + 1e-13 * Math.min(...one.stdDevs.filter(Boolean), 1);
      const [low, high] = [mixtureQuantile(one, p), mixtureUpperQuantile(one, p)];
      expect(mixtureCdf(one, low + step(low)) / p).toBeGreaterThan(1 - 1e-12);
      expect(mixtureCdf(one, low - step(low)) / p).toBeLessThan(1 + 1e-12);
      expect(mixtureSurvival(one, high + step(high)) / p).toBeLessThan(1 + 1e-12);
      expect(mixtureSurvival(one, high - step(high)) / p).toBeGreaterThan(1 - 1e-12);
    });
    fc.assert(smallest, SEEDED);
  });

  it("resolves a tail of 1e-30", () => {
    expect(mixtureUpperQuantile(OUTLIERS, 1e-30)).toBeCloseTo(10 + normalUpperQuantile(1e-29), 12);
  });

  it("finds the median between distant components, where the CDF is flat to every digit", () => {
    expect(mixtureQuantile(mixture([0.5, 0.5], [0, 60], [1, 2]), 0.5)).toBeCloseTo(20, 11);
  });

  it("lands exactly on point masses, although their weights add up with rounding", () => {
    const values = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    const points = mixture(
      values.map(() => 0.1),
      values,
      values.map(() => 0),
    );
    expect(values.map((value) => mixtureQuantile(points, (value + 1) / 10))).toEqual(values);
    expect(mixtureQuantile(points, 0.80001)).toBe(8);
    expect(mixtureQuantile(mixture([0.999, 0.001], [0, 1], [0, 0]), 0.999)).toBe(0);
    expect(mixtureQuantile(mixture([0.5, 0.5], [0, 0.3], [1, 0]), 0.7)).toBe(0.3);
  });

  it("gives the ends of the support at 0 and 1, ignoring components of weight 0", () => {
    const points = mixture([0.5, 0.5, 0], [1, 2, 9], [0, 0, 1]);
    expect([0, 1].map((p) => mixtureQuantile(points, p))).toEqual([1, 2]);
    expect([0, 1].map((p) => mixtureQuantile(OUTLIERS, p))).toEqual([-Infinity, Infinity]);
    expect(approximateQuantile(points, 1)).toBe(1.5);
  });

  it("follows a change of unit", () => {
    for (const unit of [1e-150, 1e150])
      expect(mixtureQuantile(mixture([0.9, 0.1], [0, 10 * unit], [unit, unit]), 0.7) / unit).toBeCloseTo(
        mixtureQuantile(OUTLIERS, 0.7),
        13,
      );
  });
});

describe("a mixture's CVaR", () => {
  it("is m + σφ(z)/α for one Gaussian, far out too", () => {
    for (const confidence of [0.1, 0.95, 1 - 2 ** -40])
      expect(mixtureCvar(mixture([1], [3], [2]), confidence)).toBeCloseTo(
        3 + (2 * normalPdf(normalQuantile(confidence))) / (1 - confidence),
        11,
      );
  });

  it("is the average of the quantiles above the confidence", () => {
    const levels = Array.from({ length: 4000 }, (_, index) => 0.8 + (0.2 * (index + 0.5)) / 4000);
    const average = levels.reduce((sum, level) => sum + mixtureQuantile(OUTLIERS, level), 0) / levels.length;
    expect(mixtureCvar(OUTLIERS, 0.8)).toBeCloseTo(average, 3);
  });

  it("takes only the needed part of a point mass, and runs from the mean to the largest value", () => {
    const points = mixture([0.9, 0.1], [0, 10], [0, 0]);
    expect([0, 0.8, 0.95, 1].map((confidence) => mixtureCvar(points, confidence))).toEqual([
      1,
      expect.closeTo(5, 12),
      10,
      10,
    ]);
  });
});

describe("a mixture's check", () => {
  it("renormalises weights that were stored in single precision", () => {
    const third = 0.3333333432674408;
    expect(normalizeMixture(mixture([third, third, third], [0, 1, 2], [1, 1, 1])).weights[0]).toBeCloseTo(
      1 / 3,
      15,
    );
  });

  it.each([
    [{ weights: [0.5, 0.4] }, /mixture.weights must sum to 1, but sum to 0.9/],
    [{ weights: [1.5, -0.5] }, /mixture.weights\[1\] must be finite and at least 0/],
    [{ means: [0, NaN] }, /mixture.means\[1\] must be finite, but is NaN/],
    [{ means: [[0], [1]] }, /mixture.means\[0\] must be a number, but is \[0\]/],
    [{ stdDevs: [1, -1] }, /mixture.stdDevs\[1\]/],
    [{ stdDevs: undefined }, /mixture.stdDevs must be an array/],
    [{ stdDevs: [1] }, /2 weights, 2 means and 1 stdDevs/],
    [{ weights: [], means: [], stdDevs: [] }, /mixture.weights is empty/],
  ])("refuses %j in every function", (change, message) => {
    for (const call of [
      mixturePdf,
      mixtureCdf,
      mixtureSurvival,
      mixtureQuantile,
      mixtureUpperQuantile,
      approximateQuantile,
      mixtureCvar,
      marginCoverage,
    ])
      expect(() => call({ ...OUTLIERS, ...change }, 0.5)).toThrow(message);
  });

  it("names the second argument too", () => {
    expect(() => mixtureCdf(null, 0)).toThrow(/^mixture must be/);
    expect(() => mixtureCdf(OUTLIERS, NaN)).toThrow(/^x must/);
    expect(() => marginCoverage(OUTLIERS, NaN)).toThrow(/^margin must/);
    expect(() => approximateQuantile(OUTLIERS, 2)).toThrow(/^p must/);
    expect(() => mixtureCvar(OUTLIERS, 95)).toThrow(/^confidence must/);
  });
});
