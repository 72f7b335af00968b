import { XSadd } from "ml-xsadd";
import { describe, expect, it } from "vitest";
import { bootstrapRadius, inAmbiguitySet } from "../src/index.js";
import { readOnly } from "./generators.js";

const normal = (mean, stdDev) => readOnly({ weights: [1], means: [mean], stdDevs: [stdDev] });

describe("inAmbiguitySet", () => {
  const set = readOnly({ center: normal(0, 1), gamma: 0.01 });

  it("bounds the squared distance, and includes the boundary", () => {
    expect(inAmbiguitySet(set, normal(0.06, 1.08))).toBe(true);
    expect(inAmbiguitySet(set, normal(0.060001, 1.08))).toBe(false);
  });

  it("lets a small weight go far", () => {
    const stray = (mean) => ({ weights: [0.9999, 0.0001], means: [0, mean], stdDevs: [1, 1] });
    expect([10, 10.001].map((mean) => inAmbiguitySet(set, stray(mean)))).toEqual([true, false]);
  });

  it("holds only the centre at gamma = 0", () => {
    const split = { weights: [0.1, 0.2, 0.7], means: [0, 0, 0], stdDevs: [1, 1, 1] };
    expect([split, normal(1e-12, 1)].map((other) => inAmbiguitySet({ ...set, gamma: 0 }, other))).toEqual([
      true,
      false,
    ]);
  });
});

describe("bootstrapRadius", () => {
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const fitMean = (values) => normal(mean(values), 1);
  const uniforms = (count, random) => readOnly(Array.from({ length: count }, random));
  const samples = uniforms(200, new XSadd(1).random);

  it("gives 1.96² σ² / n for a mean", () => {
    const variance = mean(samples.map((value) => (value - mean(samples)) ** 2));
    const { gamma, center } = bootstrapRadius(samples, fitMean, { replicates: 4000 });
    expect(gamma / ((1.96 ** 2 * variance) / 200)).toBeCloseTo(1, 1);
    expect(center).toEqual(fitMean(samples));
  });

  it("holds the truth about as often as its confidence says", () => {
    const { random } = new XSadd(2);
    const held = Array.from({ length: 400 }, (_, seed) => {
      const set = bootstrapRadius(uniforms(50, random), fitMean, { confidence: 0.8, replicates: 49, seed });
      return Number(inAmbiguitySet(set, normal(0.5, 1)));
    });
    expect(Math.abs(mean(held) - 0.8)).toBeLessThan(0.06);
  });

  it("takes the largest of 19 distances at 95 %, and the tenth at 50 %", () => {
    const { gamma, distancesSquared } = bootstrapRadius(samples, fitMean, { replicates: 19 });
    expect(gamma).toBe(Math.max(...distancesSquared));
    expect(bootstrapRadius(samples, fitMean, { replicates: 19, confidence: 0.5 }).gamma).toBe(
      distancesSquared[9],
    );
  });

  it("depends on the seed alone, and lets the refit sort what it is given", () => {
    const gamma = (seed) =>
      bootstrapRadius(samples, (drawn) => fitMean(drawn.sort()), { seed, replicates: 20 }).gamma;
    expect(gamma(1)).toBe(gamma(1));
    expect(gamma(1)).not.toBe(gamma(2));
  });
});
