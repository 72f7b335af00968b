import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitMixture, logDensities, moments, sampleMixture, selectMixture } from "../src/index.js";
import {
  average,
  COVARIANCE_TYPES,
  expectClose,
  frozen,
  noise,
  randomMixture,
  range,
  sorted,
} from "./fixtures.js";

const PLANTED = frozen({
  weights: [0.5, 0.3, 0.2],
  means: [
    [-5, 0],
    [0, 4],
    [5, -1],
  ],
  covariances: [
    [
      [1, 0.6],
      [0.6, 1],
    ],
    [
      [0.5, 0],
      [0, 1.5],
    ],
    [
      [1, -0.4],
      [-0.4, 0.5],
    ],
  ],
});
const SAMPLES = frozen(sampleMixture(PLANTED, 600));
const narrowest = ({ covariances }) =>
  Math.sqrt(
    Math.min(...covariances.map(([[a, b = 0], [, c] = [0, a]]) => (a + c) / 2 - Math.hypot((a - c) / 2, b))),
  );

describe("fitMixture", () => {
  it("recovers a planted mixture", () => {
    const { mixture, converged } = fitMixture(sampleMixture(PLANTED, 20_000), { components: 3, restarts: 4 });
    expect(converged).toBe(true);
    expectClose(sorted(mixture), PLANTED, 0.08);
  });

  it("finds a narrow component inside a wide one", () => {
    const nested = { weights: [0.85, 0.15], means: [[0], [0.5]], covariances: [[[4]], [[0.01]]] };
    const samples = sampleMixture(nested, 600);
    for (const seed of range(5)) {
      const { meanLogLikelihood } = fitMixture(samples, { components: 2, seed });
      expect(meanLogLikelihood).toBeGreaterThan(average(logDensities(nested, samples)));
    }
  });

  it("gives the same JSON-safe fit for the same seed, whatever was fitted in between", () => {
    const first = fitMixture(SAMPLES, { components: 4, seed: 3 });
    fitMixture(noise(100, 7, 1), { components: 2 });
    expect(JSON.parse(JSON.stringify(fitMixture(SAMPLES, { components: 4, seed: 3 })))).toEqual(first);
    expect(fitMixture(SAMPLES, { components: 4, seed: 4 })).not.toEqual(first);
  });

  it("says when it ran out of iterations", () => {
    expect(fitMixture(SAMPLES, { components: 5, maxIterations: 2 })).toMatchObject({
      converged: false,
      iterations: 2,
    });
  });

  it.each([
    ["full", 17],
    ["diagonal", 14],
    ["tied", 11],
    ["spherical", 11],
  ])("scores %s covariances with %i parameters", (covariance, parameters) => {
    const { mixture, aic, bic } = fitMixture(SAMPLES, { components: 3, covariance });
    const deviance = -2 * 600 * average(logDensities(mixture, SAMPLES));
    expectClose([aic, bic], [deviance + 2 * parameters, deviance + Math.log(600) * parameters], 1e-8);
  });
});

describe("units", () => {
  it("leave samples of ±1e-4 a standard deviation of 1e-4", () => {
    const { mixture } = fitMixture([[-1e-4], [1e-4]], { components: 1 });
    expectClose(Math.sqrt(mixture.covariances[0][0][0]), 1e-4, 1e-13);
  });

  it("leave samples of 1e8 ± 0.5 a variance of 0.25", () => {
    const { mixture } = fitMixture([[1e8 - 0.5], [1e8 + 0.5]], { components: 1 });
    expectClose(mixture, [1, 1e8, 0.25], 1e-10);
  });

  it("change only the means and covariances, for any factor and offset of a column", () => {
    const factors = fc.constantFrom(1000, 1e-9, -7, 1e40);
    fc.assert(
      fc.property(
        factors,
        fc.constantFrom("full", "diagonal", "tied"),
        fc.nat(1e6),
        (factor, covariance, seed) => {
          const samples = sampleMixture(randomMixture(3, 2, seed), 150, { seed });
          const options = { components: 3, covariance, seed };
          const plain = fitMixture(samples, options);
          const { mixture, meanLogLikelihood } = fitMixture(
            samples.map(([x, y]) => [x, factor * (y + 50)]),
            options,
          );
          const means = mixture.means.map(([x, y]) => [x, y / factor - 50]);
          const covariances = mixture.covariances.map((rows) =>
            rows.map((row, i) => row.map((value, j) => value / factor ** (i + j))),
          );
          expectClose([mixture.weights, means, covariances], plain.mixture, 1e-7);
          expectClose(meanLogLikelihood + Math.log(Math.abs(factor)), plain.meanLogLikelihood, 1e-9);
        },
      ),
      { seed: 2, numRuns: 20 },
    );
  });
});

describe("sample weights", () => {
  it("act like repeated samples, and 0 like a missing one", () => {
    const counts = SAMPLES.map((_, i) => i % 3);
    const options = { components: 3, tolerance: 1e-13 };
    const weighted = fitMixture([...SAMPLES, [1e200, 0]], { ...options, sampleWeights: [...counts, 0] });
    const repeated = fitMixture(
      SAMPLES.flatMap((row, i) => Array(counts[i]).fill(row)),
      options,
    );
    expectClose(sorted(weighted.mixture), sorted(repeated.mixture), 1e-6);
    expectClose(weighted.meanLogLikelihood, repeated.meanLogLikelihood, 1e-10);
  });

  it("matter only by their ratios", () => {
    const sampleWeights = SAMPLES.map(() => 1e-200);
    expect(fitMixture(SAMPLES, { components: 2, sampleWeights })).toEqual(
      fitMixture(SAMPLES, { components: 2 }),
    );
  });
});

describe("a warm start", () => {
  it("from a finished fit stops at once, with the components in their order", () => {
    const { mixture } = fitMixture(SAMPLES, { components: 3 });
    const again = fitMixture(SAMPLES, { components: 3, warmStart: frozen(mixture) });
    expect(again).toMatchObject({ converged: true, iterations: 1 });
    expectClose(again.mixture, mixture, 1e-3);
  });

  it("a billion deviations away still gives the samples' moments in one step", () => {
    const warmStart = {
      weights: [1],
      means: [[1e9, -1e9]],
      covariances: [
        [
          [0, 0],
          [0, 1],
        ],
      ],
    };
    const { mixture } = fitMixture(SAMPLES, { components: 1, warmStart, maxIterations: 1 });
    expectClose(mixture, fitMixture(SAMPLES, { components: 1 }).mixture, 1e-9);
  });

  const before = sampleMixture({ weights: [0.7, 0.3], means: [0, 6], stdDevs: [1, 1] }, 500).flat();
  const first = fitMixture(before, { components: 2 });
  it.each([
    ["moved by 10", before.map((x) => x + 10), first],
    ["moved by 3", before.map((x) => x - 3), first],
    ["in another unit", before.map((x) => x / 1000), first],
    ["from two equal components", before, { weights: [0.5, 0.5], means: [2, 2], stdDevs: [3, 3] }],
    ["from a component of no weight", before, { ...first.mixture, weights: [1, 0] }],
    ["from too few components", before, fitMixture(before, { components: 1 })],
    ["from point masses", before, { weights: [0.5, 0.5], means: [-9, -8], stdDevs: [0, 0] }],
  ])("reaches the likelihood of a cold fit on samples %s", (_, samples, warmStart) => {
    const warm = fitMixture(samples, { components: 2, warmStart });
    expect([warm.converged, warm.mixture.weights.length]).toEqual([true, 2]);
    expect(warm.meanLogLikelihood).toBeCloseTo(fitMixture(samples, { components: 2 }).meanLogLikelihood, 5);
  });
});

describe("degenerate samples", () => {
  it.each(COVARIANCE_TYPES)("that are all equal give one %s component", (covariance) => {
    expectClose(fitMixture([[1], [1], [1], [1]], { components: 2, covariance }).mixture, [1, 1, 0], 1e-9);
  });

  it("with a constant and a repeated column give the clusters of the others", () => {
    const padded = fitMixture(
      SAMPLES.map(([x, y]) => [x, y, 0.1, 3 * x]),
      { components: 3 },
    );
    const plain = fitMixture(SAMPLES, { components: 3 });
    expect(padded.converged).toBe(true);
    expectClose(sorted(padded.mixture).weights, sorted(plain.mixture).weights, 1e-3);
    expect(moments(padded.mixture).mean[2]).toBeCloseTo(0.1, 15);
  });

  it("with fewer rows than columns still give finite densities", () => {
    const samples = noise(6, 12, 1);
    const { mixture, meanLogLikelihood } = fitMixture(samples, { components: 2 });
    expectClose(average(logDensities(mixture, samples)), meanLogLikelihood, 1e-3);
  });

  it.each([1, 2])(
    "with an outlier get no spike in %i dimensions, as plain maximum likelihood does",
    (dimension) => {
      for (const seed of range(8)) {
        const samples = [...noise(299, dimension, seed), Array(dimension).fill(8)];
        expect(narrowest(fitMixture(samples, { components: 2, minSupport: 0 }).mixture)).toBeLessThan(0.01);
        expect(narrowest(fitMixture(samples, { components: 2 }).mixture)).toBeGreaterThan(0.3);
        expect(narrowest(selectMixture(samples, { maxComponents: 3 }).mixture)).toBeGreaterThan(0.3);
      }
    },
  );

  it("with one heavily weighted outlier get no spike either", () => {
    const sampleWeights = [...Array(2000).fill(1), 40];
    const { mixture } = fitMixture([...noise(2000, 1, 1), [8]], { components: 2, sampleWeights });
    expect(narrowest(mixture)).toBeGreaterThan(0.3);
  });

  it("do not include a tight cluster of many samples, which keeps its width", () => {
    const tight = noise(50, 1, 2).map(([x]) => [20 + 0.01 * x]);
    const { mixture } = fitMixture([...noise(250, 1, 1), ...tight], { components: 2 });
    expectClose(narrowest(mixture), narrowest(fitMixture(tight, { components: 1 }).mixture), 1e-6);
  });
});

describe("selectMixture", () => {
  it("finds the planted number of components, and lists every candidate", () => {
    const { candidates, ...fit } = selectMixture(SAMPLES);
    expect(fit).toEqual(fitMixture(SAMPLES, { components: 3 }));
    expect(candidates.map(({ components }) => components)).toEqual([1, 2, 3, 4, 5]);
    expect(fit.bic).toBe(Math.min(...candidates.map(({ bic }) => bic)));
  });

  it("keeps one component for Gaussian samples", () => {
    for (const seed of range(5)) expect(selectMixture(noise(300, 1, seed)).mixture.weights).toEqual([1]);
  });

  it("takes by AIC a weak second component that BIC leaves", () => {
    // Two copies of the same values, so close that they barely make two humps.
    const copies = noise(150, 1, 1)
      .flatMap(([x]) => [[x - 1.2], [x + 1.2], [-x - 1.2], [-x + 1.2]])
      .slice(0, 300);
    const count = (criterion) =>
      selectMixture(copies, { criterion, maxComponents: 2 }).mixture.weights.length;
    expect([count("bic"), count("aic")]).toEqual([1, 2]);
  });

  it("tries no model nearly as large as the samples", () => {
    expect(selectMixture(noise(9, 1, 1)).candidates).toHaveLength(1);
    expect(selectMixture(noise(10, 1, 1)).candidates).toHaveLength(2);
  });
});
