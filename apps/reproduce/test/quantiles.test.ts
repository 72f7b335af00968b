import { approximateQuantile, mixtureQuantile } from "@drefc/icdf";
import { describe, expect, it } from "vitest";
import { compareQuantiles, flipShare } from "../src/quantiles/experiment.js";
import { judgeCorrelation, judgeFlips } from "../src/quantiles/finding.js";
import { drawMixture, spreadOut } from "../src/quantiles/random-mixtures.js";
import { createUniform } from "../src/random.js";

describe("the quantile experiment", () => {
  const figures = compareQuantiles(1);

  it("counts the pairs in opposite order", () => {
    expect(flipShare([1, 2, 3, 4], [10, 20, 30, 40])).toBe(0);
    expect(flipShare([1, 2, 3, 4], [10, 30, 20, 40])).toBe(1 / 6);
    expect(flipShare([1, 2, 3, 4], [4, 3, 2, 1])).toBe(1);
  });

  it("leaves the approximate quantile alone at any spread, and makes it exact at none", () => {
    const uniform = createUniform(7, "quantiles");
    for (let trial = 0; trial < 50; trial++) {
      const mixture = drawMixture(4, uniform);
      const approximate = approximateQuantile(mixture, 0.95);
      expect(approximateQuantile(spreadOut(mixture, 5 * uniform()), 0.95)).toBeCloseTo(approximate, 10);
      expect(mixtureQuantile(spreadOut(mixture, 0), 0.95)).toBeCloseTo(approximate, 10);
    }
  });

  it("flips more pairs the more the components are spread", () => {
    const flips = figures.bySpread.map(({ mostFlips }) => mostFlips);
    expect(flips).toEqual(flips.toSorted((a, b) => a - b));
    expect(flips[0]).toBeLessThan(flips.at(-1) / 10);
  });

  it("gives the same figures for a seed, and others for any other", () => {
    expect(compareQuantiles(1)).toEqual(figures);
    expect(compareQuantiles(2 ** 32 + 1).flips).not.toEqual(figures.flips);
  });

  it.each([
    [0.004, "agrees"],
    [0.005, "partly"],
    [0.006, "disagrees"],
  ])("judges flips of %d as %s", (most, agreement) => {
    expect(judgeFlips({ ...figures, flips: [[0, most]] }).agreement).toBe(agreement);
  });

  it.each([
    [0.97, "agrees"],
    [0.92, "partly"],
    [0.75, "disagrees"],
  ])("judges correlations of %d as %s", (pearson, agreement) => {
    const scatters = figures.scatters.map((scatter) => ({ ...scatter, pearson }));
    expect(judgeCorrelation({ ...figures, scatters }).agreement).toBe(agreement);
  });
});
