import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { createSimdKernels } from "../src/kernels/simd.js";
import { COVARIANCE_TYPES, expectClose, frozen, noise, randomMixture, range, sum } from "./fixtures.js";
import { emStep, weightedDensities } from "./textbook.js";

it("gets its vector kernels where there is WebAssembly", () => {
  expect(createSimdKernels()).toBeDefined();
});

describe.each([
  ["with", globalThis.WebAssembly],
  ["without", undefined],
])("EM %s WebAssembly", (_, host) => {
  let gmm;
  beforeAll(async () => {
    vi.resetModules();
    vi.stubGlobal("WebAssembly", host);
    gmm = await import("../src/index.js");
  });
  afterAll(() => vi.unstubAllGlobals().resetModules());

  // The sizes fall on both sides of the kernels' blocks and tiles, and the largest makes the heap grow.
  const SHAPES = [
    [63, 1],
    [64, 2],
    [65, 3],
    [128, 4],
    [150, 5],
    [200, 9],
    [100, 33],
    [70, 2],
  ];

  it.each(COVARIANCE_TYPES)(
    "takes the textbook's step with %s covariances and sample weights",
    (covariance) => {
      for (const [size, dimension] of SHAPES) {
        const samples = frozen(noise(size, dimension, size));
        const sampleWeights = frozen(range(size).map((i) => 1 + (Math.floor(i / 3) % 4)));
        const rough = randomMixture(3, dimension, 7, 0.2);
        const pooled = { ...rough, covariances: rough.weights.map(() => rough.covariances[0]) };
        const warmStart = frozen(
          emStep(samples, sampleWeights, pooled, covariance === "full" ? "diagonal" : covariance),
        );
        const options = { components: 3, covariance, sampleWeights, warmStart, maxIterations: 1 };
        const fit = gmm.fitMixture(samples, { ...options, minSupport: 0, regularization: 1e-20 });
        expectClose(fit.mixture, emStep(samples, sampleWeights, warmStart, covariance), 1e-11);
        const logs = samples.map(
          (x, i) => sampleWeights[i] * Math.log(sum(weightedDensities(fit.mixture, x))),
        );
        expectClose(fit.meanLogLikelihood, sum(logs) / sum(sampleWeights), 1e-9);
      }
    },
  );

  it("never lowers the likelihood, even while it widens components with few samples", () => {
    const shape = [
      fc.integer({ min: 12, max: 120 }),
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 2, max: 5 }),
    ];
    fc.assert(
      fc.property(
        ...shape,
        fc.constantFrom(...COVARIANCE_TYPES),
        fc.nat(1e6),
        (size, dimension, components, covariance, seed) => {
          const samples = gmm.sampleMixture(randomMixture(2, dimension, seed), size, { seed });
          let previous = -Infinity;
          for (const maxIterations of [1, 2, 3, 4, 5, 6, 8, 12, 13, 20, 21]) {
            const options = { components, covariance, seed, maxIterations, restarts: 1, tolerance: 0 };
            const { meanLogLikelihood } = gmm.fitMixture(samples, options);
            expect(meanLogLikelihood).toBeGreaterThanOrEqual(previous - 1e-9);
            previous = meanLogLikelihood;
          }
        },
      ),
      { seed: 1, numRuns: 40 },
    );
  });
});
