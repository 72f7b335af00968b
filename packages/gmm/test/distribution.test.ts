import { describe, expect, it } from "vitest";
import {
  fromScalar,
  logDensities,
  logDensity,
  marginal,
  moments,
  responsibilities,
  sampleMixture,
  scalarMarginal,
} from "../src/index.js";
import { average, expectClose, frozen, noise, randomMixture, range, sum } from "./fixtures.js";
import { weightedDensities } from "./textbook.js";

const MIXTURE = randomMixture(3, 3, 11, 1);
const POINTS = frozen(noise(20, 3, 1));

describe("densities", () => {
  it("match the textbook's", () => {
    const terms = POINTS.map((point) => weightedDensities(MIXTURE, point));
    expectClose(
      logDensities(MIXTURE, POINTS),
      terms.map((row) => Math.log(sum(row))),
      1e-12,
    );
    expectClose(
      responsibilities(MIXTURE, POINTS),
      terms.map((row) => row.map((term) => term / sum(row))),
      1e-13,
    );
  });

  it("stay finite a thousand deviations out", () => {
    const normal = fromScalar({ weights: [1], means: [0], stdDevs: [1] });
    expectClose(logDensity(normal, [1000]), -500_000 - Math.log(2 * Math.PI) / 2, 1e-9);
  });

  it("take typed arrays", () => {
    expect(logDensity(MIXTURE, Float64Array.from(POINTS[0]))).toBe(logDensities(MIXTURE, POINTS)[0]);
  });
});

describe("marginals", () => {
  const mixture = frozen({
    weights: [1],
    means: [[1, 2, 3]],
    covariances: [
      [
        [4, 1, 2],
        [1, 9, 3],
        [2, 3, 16],
      ],
    ],
  });

  it("pick coordinates in the order listed", () => {
    expect(marginal(mixture, [2, 0])).toEqual({
      weights: [1],
      means: [[3, 1]],
      covariances: [
        [
          [16, 2],
          [2, 4],
        ],
      ],
    });
  });

  it("of one coordinate have standard deviations, and convert back", () => {
    expect(scalarMarginal(mixture, 1)).toEqual({ weights: [1], means: [2], stdDevs: [3] });
    expect(fromScalar(frozen(scalarMarginal(mixture)))).toEqual(marginal(mixture, [0]));
  });

  it("renormalise single-precision weights", () => {
    const { weights } = marginal({ ...MIXTURE, weights: Array(3).fill(0.3333333432674408) }, [0]);
    expect(weights).toEqual([1 / 3, 1 / 3, 1 / 3]);
  });
});

describe("moments", () => {
  it("add the spread of the means to that of the components, without cancellation", () => {
    const far = fromScalar({ weights: [0.25, 0.75], means: [1e9 - 3, 1e9 + 1], stdDevs: [2, 0] });
    expect(moments(frozen(far))).toEqual({ mean: [1e9], covariance: [[4]] });
  });
});

describe("sampleMixture", () => {
  it("draws points with the mixture's moments", () => {
    const points = sampleMixture(MIXTURE, 40_000);
    const mean = range(3).map((j) => average(points.map((x) => x[j])));
    const covariance = mean.map((a, i) =>
      mean.map((b, j) => average(points.map((x) => (x[i] - a) * (x[j] - b)))),
    );
    expectClose({ mean, covariance }, moments(MIXTURE), 0.06);
  });

  it("repeats itself for a seed, and differs between seeds", () => {
    expect(sampleMixture(MIXTURE, 9, { seed: 5 }).slice(0, 4)).toEqual(
      sampleMixture(MIXTURE, 4, { seed: 5 }),
    );
    expect(sampleMixture(MIXTURE, 4, { seed: 6 })).not.toEqual(sampleMixture(MIXTURE, 4, { seed: 5 }));
  });

  it("draws point masses exactly, and never a component without weight", () => {
    const atoms = fromScalar({ weights: [0, 0.5, 0.5, 0], means: [1, 2, 3, 4], stdDevs: [1, 0, 0, 1] });
    expect(new Set(sampleMixture(atoms, 200).flat())).toEqual(new Set([2, 3]));
  });

  it("stays on the line of a singular covariance", () => {
    const line = {
      weights: [1],
      means: [[0, 0]],
      covariances: [
        [
          [1, 2],
          [2, 4],
        ],
      ],
    };
    for (const [x, y] of sampleMixture(line, 50)) expectClose(y, 2 * x, 2e-5);
  });
});
