import { XSadd } from "ml-xsadd";
import { describe, expect, it } from "vitest";
import { interpolateMixtures, mixtureDistanceSquared, transportPlan } from "../src/index.js";
import { forAll, mixtures, readOnly } from "./generators.js";

const distance = (a, b) => Math.sqrt(mixtureDistanceSquared(a, b));
const total = (values) => values.reduce((sum, value) => sum + value);

/** A plan is optimal if and only if no cycle of exchanges lowers its cost. Floyd and Warshall find any that does. */
function expectOptimal(a, b) {
  const { plan, costs, distanceSquared } = transportPlan(a, b);
  expect(Math.min(...plan.flat())).toBeGreaterThanOrEqual(0);
  a.weights.forEach((weight, k) => expect(total(plan[k])).toBeCloseTo(weight, 13));
  b.weights.forEach((weight, l) => expect(total(plan.map((row) => row[l]))).toBeCloseTo(weight, 13));
  expect(total(plan.flatMap((row, k) => row.map((mass, l) => mass * costs[k][l])))).toBeCloseTo(
    distanceSquared,
    11,
  );
  const gains = b.weights.map((_, from) =>
    b.weights.map((_, to) =>
      Math.min(...costs.map((row, k) => (plan[k][from] > 0 ? row[to] - row[from] + 1e-11 : Infinity))),
    ),
  );
  for (const via of gains.keys()) {
    for (const row of gains) row.forEach((gain, to) => (row[to] = Math.min(gain, row[via] + gains[via][to])));
  }
  expect(Math.min(...gains.map((row, l) => row[l]))).toBeGreaterThanOrEqual(0);
}

function scalarMixture(count, random, level = random) {
  const sizes = Array.from({ length: count }, () => 0.1 + level());
  return readOnly({
    weights: sizes.map((size) => size / total(sizes)),
    means: sizes.map(level),
    stdDevs: sizes.map(level),
  });
}

describe("mixtureDistanceSquared", () => {
  it("is exactly 0 between a mixture and its reordering", () => {
    forAll(1, mixtures, (a) => {
      const reversed = Object.fromEntries(Object.entries(a).map(([key, list]) => [key, list.toReversed()]));
      expect(mixtureDistanceSquared(a, reversed)).toBe(0);
    });
  });

  it("is the square of a metric", () => {
    forAll(3, mixtures, (a, b, c) => {
      expect(distance(a, b)).toBeCloseTo(distance(b, a), 10);
      expect(distance(a, c)).toBeLessThanOrEqual(distance(a, b) + distance(b, c) + 1e-10);
    });
  });

  it("is the squared length of a translation", () => {
    forAll(1, mixtures, (a) => {
      const moved = { ...a, means: a.means.map(([first, ...rest]) => [first + 0.5, ...rest]) };
      expect(mixtureDistanceSquared(a, moved)).toBeCloseTo(0.25, 11);
    });
  });

  it("is the same for scalar mixtures, their general form and their embedding in the plane", () => {
    const { random } = new XSadd(1);
    const [a, b] = [scalarMixture(6, random), scalarMixture(4, random)];
    const general = ({ weights, means, stdDevs }) => ({
      weights,
      means: means.map((m) => [m]),
      covariances: stdDevs.map((s) => [[s * s]]),
    });
    const plane = ({ weights, means, stdDevs }) => ({
      weights,
      means: means.map((m) => [m, 0]),
      covariances: stdDevs.map((s) => [
        [s * s, 0],
        [0, 0],
      ]),
    });
    expect(mixtureDistanceSquared(a, general(b))).toBeCloseTo(mixtureDistanceSquared(a, b), 14);
    expect(mixtureDistanceSquared(plane(a), plane(b))).toBeCloseTo(mixtureDistanceSquared(a, b), 14);
  });

  it("renormalises three weights of 0.3333333432674408", () => {
    const thirds = { weights: Array(3).fill(0.3333333432674408), means: [0, 3, 6], stdDevs: [1, 1, 1] };
    expect(mixtureDistanceSquared(thirds, { weights: [1], means: [3], stdDevs: [1] })).toBeCloseTo(6, 14);
  });

  it.each([1e-12, 1e-20])(
    "counts a weight of %d that lies far away, on either side and in any place",
    (weight) => {
      const origin = { weights: [1], means: [0], stdDevs: [0] };
      const far = 1 / Math.sqrt(weight);
      for (const stray of [
        { weights: [weight, 1 - weight], means: [far, 0], stdDevs: [0, 0] },
        { weights: [1 - weight, weight], means: [0, far], stdDevs: [0, 0] },
      ]) {
        expect(mixtureDistanceSquared(stray, origin)).toBeCloseTo(1, 9);
        expect(mixtureDistanceSquared(origin, stray)).toBeCloseTo(1, 9);
      }
    },
  );
});

describe("transportPlan", () => {
  it("does not match greedily", () => {
    const atoms = (means) => ({ weights: [0.5, 0.5], means, stdDevs: [0, 0] });
    expect(transportPlan(atoms([2, 0]), atoms([2, 4]))).toEqual({
      distanceSquared: 4,
      plan: [
        [0, 0.5],
        [0.5, 0],
      ],
      costs: [
        [0, 4],
        [4, 16],
      ],
    });
  });

  it("is feasible and optimal for singular components and weights of 0", () => {
    forAll(2, mixtures, expectOptimal);
  });

  it("is feasible and optimal for up to 60 components, with and without ties", () => {
    const { random } = new XSadd(2);
    const size = () => 1 + Math.floor(60 * random() ** 2);
    for (let run = 0; run < 200; run++) {
      const level = run % 2 ? random : () => Math.floor(3 * random());
      expectOptimal(scalarMixture(size(), random, level), scalarMixture(size(), random, level));
    }
  });
});

describe("interpolateMixtures", () => {
  it("moves a scalar's mean and standard deviation in a straight line", () => {
    const result = interpolateMixtures(
      { weights: [1], means: [0], stdDevs: [0] },
      { weights: [1], means: [4], stdDevs: [8] },
      0.25,
    );
    expect(result).toEqual({ weights: [1], means: [[1]], covariances: [[[4]]] });
  });

  it("follows a shortest path at constant speed", () => {
    forAll(
      2,
      mixtures,
      (a, b) => {
        for (const t of [0, 0.3, 1]) {
          const between = interpolateMixtures(a, b, t);
          expect(distance(a, between)).toBeCloseTo(t * distance(a, b), 5);
          expect(distance(between, b)).toBeCloseTo((1 - t) * distance(a, b), 5);
        }
      },
      150,
    );
  });
});
