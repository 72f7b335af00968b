import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  condition,
  fitMixture,
  marginal,
  prepareConditioner,
  moments,
  scalarMarginal,
} from "../src/index.js";
import { average, expectClose, frozen, noise, randomMixture, range, sum } from "./fixtures.js";
import { weightedDensities } from "./textbook.js";

const single = (covariance) =>
  frozen({ weights: [1], means: [covariance.map(() => 0)], covariances: [covariance] });
const outer = (vector) => vector.map((a) => vector.map((b) => a * b));

describe("condition", () => {
  it("gives weights of 6.1e-44 and 1 a hundred deviations out", () => {
    const identity = [
      [1, 0],
      [0, 1],
    ];
    const mixture = frozen({
      weights: [0.5, 0.5],
      means: [
        [0, 0],
        [1, 5],
      ],
      covariances: [identity, identity],
    });
    const { weights, means } = condition(mixture, [0], [100]);
    expect(weights[0] / Math.exp(-99.5)).toBeCloseTo(1, 10);
    expect(weights[1]).toBe(1);
    expect(means).toEqual([[0], [5]]);
  });

  it("obeys p(rest | given) p(given) = p(all), for coordinates given in any order", () => {
    fc.assert(
      fc.property(
        fc.shuffledSubarray(range(5), { minLength: 1, maxLength: 4 }),
        fc.nat(1e6),
        (indices, seed) => {
          const mixture = randomMixture(3, 5, seed, 1);
          const [point] = noise(1, 5, seed + 9);
          const values = frozen(indices.map((i) => point[i]));
          const rest = point.filter((_, i) => !indices.includes(i));
          const product =
            sum(weightedDensities(condition(mixture, frozen(indices), values), rest)) *
            sum(weightedDensities(marginal(mixture, indices), values));
          expectClose(product / sum(weightedDensities(mixture, point)), 1, 1e-11);
        },
      ),
      { seed: 3 },
    );
  });

  it("on nothing gives the mixture", () => {
    const mixture = randomMixture(2, 3, 1);
    expectClose(condition(mixture, [], []), mixture, 1e-14);
  });

  it("keeps a weight of 0 at 0", () => {
    expect(condition({ ...randomMixture(2, 2, 1), weights: [0, 1] }, [0], [1]).weights).toEqual([0, 1]);
  });

  it("predicts a determined coordinate without variance, even from redundant ones", () => {
    expectClose(condition(single(outer([1, 2, 3])), [0, 1], [1, 2]), [1, 3, 0], 1e-9);
  });

  it("learns nothing from a constant, and leaves a constant one", () => {
    const mixture = single([
      [0, 0],
      [0, 4],
    ]);
    expectClose(condition(mixture, [0], [0]), [1, 0, 4], 1e-10);
    expect(condition(mixture, [1], [7])).toEqual({ weights: [1], means: [[0]], covariances: [[[0]]] });
  });

  it("accepts an asymmetry of 2e-16, and a singular covariance in single precision", () => {
    expectClose(
      condition(
        single([
          [1, 0.5 + 2e-16],
          [0.5, 1],
        ]),
        [0],
        [2],
      ),
      [1, 1, 0.75],
      1e-15,
    );
    const [direction] = noise(1, 20, 1);
    const rounded = single(outer(direction).map((row) => row.map(Math.fround)));
    expectClose(condition(rounded, [0], [direction[0]]).means, direction.slice(1), 1e-4);
  });
});

describe("a prepared conditioner", () => {
  const mixture = randomMixture(3, 6, 4);

  it("gives marginals and means that match the joint conditional, for targets in any order", () => {
    const conditioner = prepareConditioner(mixture, [4, 1], [5, 0]);
    const expected = marginal(condition(mixture, [4, 1], [0.3, -1]), [3, 0]);
    expectClose(conditioner.condition([0.3, -1]), expected, 1e-12);
    expectClose(
      conditioner.marginals([0.3, -1]),
      [scalarMarginal(expected, 0), scalarMarginal(expected, 1)],
      1e-12,
    );
    expectClose(conditioner.mean([0.3, -1]), moments(expected).mean, 1e-12);
  });

  it("is untouched by later calls, and by changes to its inputs", () => {
    const [own, indices] = [structuredClone(mixture), [0]];
    const conditioner = prepareConditioner(own, indices);
    const first = conditioner.condition([1]);
    own.means[0][1] = indices[0] = 5;
    conditioner.condition([-3]);
    expect([first, conditioner.condition([1])]).toEqual(Array(2).fill(condition(mixture, [0], [1])));
    expect(() => (first.covariances[0][0][0] = 0)).toThrow(TypeError);
  });

  it.each([0, 1e-4])(
    "forecasts 40 samples of a smooth curve with noise of %d, and its intervals hold",
    (jitter) => {
      // Cubics in two regimes: rank 4 in 40 dimensions.
      const curves = (count, seed) =>
        noise(count, 44, seed).map((z, n) =>
          range(40).map(
            (t) => sum(range(4).map((p) => (z[p] + 6 * (n % 2)) * (t / 10) ** p)) + jitter * z[4 + t],
          ),
        );
      const fit = fitMixture(curves(1500, 1), { components: 2, restarts: 2 });
      const conditioner = prepareConditioner(fit.mixture, range(10));
      const scores = curves(300, 2).flatMap((curve) =>
        conditioner.marginals(curve.slice(0, 10)).map(({ weights, means, stdDevs }, i) => {
          const k = weights.indexOf(Math.max(...weights));
          return { deviations: Math.abs(curve[10 + i] - means[k]) / stdDevs[k], width: stdDevs[k] };
        }),
      );
      expect(average(scores.map(({ deviations }) => Number(deviations < 1.96)))).toBeGreaterThan(0.92);
      // Unconditioned, the last sample's standard deviation is above 60.
      expect(Math.max(...scores.map(({ width }) => width))).toBeLessThan(0.2);
    },
  );
});
