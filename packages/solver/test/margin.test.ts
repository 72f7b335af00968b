import {
  approximateQuantile,
  marginCoverage,
  mixtureQuantile,
  mixtureSurvival,
  normalQuantile,
} from "@drefc/icdf";
import { mixtureDistanceSquared } from "@drefc/wasserstein";
import { describe, expect, it } from "vitest";
import {
  gammaForMargin,
  largestErrorMargin,
  robustMargin,
  robustMarginValue,
  worstCaseExceedance,
} from "../src/index.js";
import { createRandom, frozen, list } from "./random.js";
import { griddedExceedance, randomMixture, sampleFromBall } from "./sampled-ball.js";

const STANDARD = frozen({ weights: [1], means: [0], stdDevs: [1] });
const OUTLIERS = frozen({ weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] });

/** `slack` is what rounding may cost: 1e-8 of the margin's rise above the quantile, and a few of its last digits. */
function cases(seed, count, hostile) {
  const random = createRandom(seed);
  return list(count, () => {
    const mixture = frozen(randomMixture(random, hostile));
    const confidence = random.chance(0.1) ? 0.5 : 1 - random.decades(hostile ? -9 : -3, -0.31);
    const gamma = hostile ? random.decades(-16, 8) : random.decades(-5, 1);
    const { margin, worstCase } = robustMargin(mixture, { confidence, gamma });
    const quantile = mixtureQuantile(mixture, confidence);
    const slack = 1e-8 * (margin - quantile) + 1e-14 * Math.abs(quantile);
    return { mixture, confidence, gamma, margin, worstCase, quantile, slack, alpha: 1 - confidence, random };
  });
}

describe("the paper's margin", () => {
  it("is 2.84 and covers 89.8 % where a tenth of the errors are far out", () => {
    const { margin } = robustMargin(OUTLIERS, { confidence: 0.95, gamma: 0.01, method: "paper" });
    expect(margin).toBeCloseTo(2.84, 2);
    expect(marginCoverage(OUTLIERS, margin)).toBeCloseTo(0.898, 3);
  });

  it("is attained on the edge of the ball, and by no other mixture in it", () => {
    for (const { mixture, confidence, gamma, random } of cases(1, 200, false)) {
      const { margin, worstCase } = robustMargin(mixture, { confidence, gamma, method: "paper" });
      expect(approximateQuantile(worstCase, confidence)).toBeCloseTo(margin, 11);
      expect(mixtureDistanceSquared(mixture, worstCase) / gamma).toBeCloseTo(1, 8);
      expect(approximateQuantile(sampleFromBall(random, mixture, gamma), confidence)).toBeLessThanOrEqual(
        margin,
      );
    }
  });
});

describe("the exact margin", () => {
  it("is the default, and is the quantile when gamma is 0", () => {
    expect(robustMargin(OUTLIERS, { confidence: 0.95, gamma: 0 })).toEqual({
      margin: expect.closeTo(10, 12),
      worstCase: OUTLIERS,
    });
  });

  it("moves one Gaussian whole within a small radius, also when it is given as two halves", () => {
    const z = normalQuantile(0.95);
    for (const mixture of [STANDARD, { weights: [0.5, 0.5], means: [0, 0], stdDevs: [1, 1] }])
      expect(robustMarginValue(mixture, { confidence: 0.95, gamma: 0.01 })).toBeCloseTo(
        z + 0.1 * Math.hypot(1, z),
        10,
      );
  });

  it("splits one Gaussian within a large radius, and then exceeds the paper's margin", () => {
    const options = { confidence: 0.95, gamma: 4 };
    const { margin, worstCase } = robustMargin(STANDARD, options);
    expect(margin).toBeCloseTo(Math.sqrt(4 / 0.05 - 1), 6);
    expect(worstCase.stdDevs).toEqual([expect.closeTo(1, 9), 0]);
    expect(margin).toBeGreaterThan(robustMarginValue(STANDARD, { ...options, method: "paper" }) + 3);
  });

  it("carries α of a point mass a distance of √(γ / α)", () => {
    const point = { weights: [1], means: [3], stdDevs: [0] };
    expect(robustMarginValue(point, { confidence: 0.99, gamma: 0.04 })).toBeCloseTo(5, 10);
  });

  it("moves the largest of many point masses", () => {
    const points = {
      weights: list(1000, () => 0.001),
      means: list(1000, (index) => index),
      stdDevs: list(1000, () => 0),
    };
    const gamma = list(50, (index) => 0.001 * (1100 - 999 + index) ** 2).reduce((sum, cost) => sum + cost);
    expect(robustMarginValue(points, { confidence: 0.95, gamma })).toBeCloseTo(1100, 7);
  });

  it("jumps the gap when the upper component holds exactly α", () => {
    const mixture = { weights: [0.75, 0.25], means: [0, 1000], stdDevs: [1, 0] };
    expect(robustMarginValue(mixture, { confidence: 0.75, gamma: 1e-6 })).toBeCloseTo(1000.002, 8);
  });

  it("needs no gamma for a margin below the quantile", () => {
    expect(gammaForMargin(OUTLIERS, { confidence: 0.95, margin: 9 })).toBe(0);
  });

  it("follows a change of origin and unit", () => {
    const options = { confidence: 0.99, gamma: 0.3 };
    const expected = robustMarginValue(OUTLIERS, options);
    for (const unit of [1e-100, 1e-6, 1e9, 1e100]) {
      const scaled = { ...OUTLIERS, means: [1e4 * unit, (1e4 + 10) * unit], stdDevs: [unit, unit] };
      expect(robustMarginValue(scaled, { ...options, gamma: 0.3 * unit * unit }) / unit - 1e4).toBeCloseTo(
        expected,
        8,
      );
    }
  });

  it("holds at the ends of the range of gamma", () => {
    expect(robustMarginValue(OUTLIERS, { confidence: 0.95, gamma: Number.MIN_VALUE })).toBeCloseTo(10, 12);
    expect(
      robustMarginValue(OUTLIERS, { confidence: 0.95, gamma: 1e300 }) / Math.sqrt(1e300 / 0.05),
    ).toBeCloseTo(1, 9);
  });
});

describe.each([
  ["ordinary", false],
  ["hostile", true],
])("the exact margin of %s mixtures", (_, hostile) => {
  const all = cases(2, 1500, hostile);

  it("is never below the true quantile", () => {
    expect(all.filter(({ margin, quantile }) => !(margin >= quantile && margin < Infinity))).toEqual([]);
  });

  it("is the same with and without the worst case", () => {
    expect(
      all.filter(
        ({ mixture, confidence, gamma, margin }) =>
          robustMarginValue(mixture, { confidence, gamma }) !== margin,
      ),
    ).toEqual([]);
  });

  it("rises with gamma and with confidence", () => {
    for (const { mixture, confidence, gamma, alpha, margin, slack, random } of all) {
      const factor = 1 + random.decades(-5, 1);
      expect(robustMarginValue(mixture, { confidence, gamma: gamma * factor })).toBeGreaterThanOrEqual(
        margin - slack,
      );
      expect(robustMarginValue(mixture, { confidence: 1 - alpha / factor, gamma })).toBeGreaterThanOrEqual(
        margin - slack,
      );
    }
  });

  it("is needed by a worst case that lies in the ball", () => {
    for (const { mixture, gamma, alpha, margin, quantile, slack, worstCase } of all) {
      // Weights are rounded, and the distance charges for carrying that rounding between components.
      const rounding =
        1e-15 * Math.max(Math.abs(margin), ...mixture.means.map(Math.abs), ...mixture.stdDevs) ** 2;
      expect(mixtureDistanceSquared(mixture, worstCase)).toBeLessThanOrEqual(gamma * (1 + 1e-9) + rounding);
      expect(mixtureSurvival(worstCase, margin - slack) / alpha).toBeGreaterThan(
        1 - (10 * slack) / (margin - quantile),
      );
      expect(worstCase.weights.length).toBeLessThanOrEqual(mixture.weights.length + 1);
    }
  });

  it("is beaten by no mixture sampled from the ball", () => {
    for (const { mixture, confidence, gamma, margin, slack, random } of all)
      for (let draw = 0; draw < 4; draw++)
        expect(mixtureQuantile(sampleFromBall(random, mixture, gamma), confidence)).toBeLessThanOrEqual(
          margin + slack,
        );
  });

  it("is not beaten by the best split over a dense grid of moves", () => {
    for (const { mixture, gamma, alpha, margin, slack } of all.slice(0, 200))
      expect(griddedExceedance(mixture, margin + slack, gamma) / alpha).toBeLessThan(1 + 1e-8);
  });

  it.each(["exact", "paper"])(
    "is reached, and no more, by the gamma found for it with method %s",
    (method) => {
      for (const { mixture, confidence, gamma, slack } of all.slice(0, 500)) {
        const margin = robustMarginValue(mixture, { confidence, gamma, method });
        const found = gammaForMargin(mixture, { confidence, margin, method });
        const reached = robustMarginValue(mixture, { confidence, gamma: found, method });
        expect(reached).toBeGreaterThanOrEqual(margin);
        expect(reached).toBeLessThanOrEqual(margin + slack + 1e-14 * Math.abs(margin));
      }
    },
  );

  it("is where the worst-case exceedance passes α", () => {
    for (const { mixture, gamma, alpha, margin, slack } of all) {
      expect(worstCaseExceedance(mixture, { margin: margin + slack, gamma }) / alpha).toBeLessThan(1 + 1e-8);
      expect(worstCaseExceedance(mixture, { margin: margin - slack, gamma }) / alpha).toBeGreaterThan(
        1 - 1e-8,
      );
    }
  });
});

describe("the worst-case exceedance", () => {
  it("matches a dense grid for every shape of one component's frontier", () => {
    const margins = [
      -3, -0.5, 0, 1e-7, 2e-6, 1e-3, 0.05, 0.0999, 0.1, 0.2, 0.2807, 0.2808, 0.4, 1, 2, 2.9, 3.1, 5, 11.9,
      12.1,
    ];
    for (const margin of margins)
      for (const gamma of [1e-3, 0.03, 0.2, 0.5, 0.7, 0.9, 0.99]) {
        const ratio =
          worstCaseExceedance(STANDARD, { margin, gamma }) / griddedExceedance(STANDARD, margin, gamma);
        expect(ratio).toBeGreaterThan(1 - 1e-10);
        expect(ratio).toBeLessThan(1 + 1e-4);
      }
  });

  it("is the mixture's own tail at gamma 0, and 1 when the ball reaches a point beyond the margin", () => {
    expect(worstCaseExceedance(OUTLIERS, { margin: 10, gamma: 0 })).toBeCloseTo(0.05, 15);
    for (const margin of [-1e9, -2, 5])
      expect(worstCaseExceedance(OUTLIERS, { margin, gamma: 30 })).toBeCloseTo(1, 14);
  });

  it("counts a point mass on the margin as soon as it may move", () => {
    const point = { weights: [1], means: [2], stdDevs: [0] };
    expect([0, 1e-20].map((gamma) => worstCaseExceedance(point, { margin: 2, gamma }))).toEqual([0, 1]);
  });
});

describe("the robust baseline", () => {
  it("is the largest signed error, among a million too", () => {
    expect(largestErrorMargin(frozen([0.02, -0.3, 0.11]))).toBe(0.11);
    expect(largestErrorMargin(new Float64Array(1e6).fill(-2))).toBe(-2);
  });
});

describe("bad input", () => {
  const options = { confidence: 0.95, gamma: 0.1 };
  it.each([
    [
      () => robustMargin(STANDARD, { ...options, confidence: 0.05 }),
      /confidence must be at least 0.5.*is 0.05/,
    ],
    [() => robustMargin(STANDARD, { ...options, confidence: 1 }), /confidence/],
    [() => robustMargin(STANDARD, { ...options, confidence: NaN }), /confidence/],
    [() => robustMargin(STANDARD, { ...options, gamma: -1 }), /gamma must be finite and at least 0/],
    [() => robustMargin(STANDARD, { confidence: 0.95 }), /gamma must be a number, but is undefined/],
    [() => robustMargin(STANDARD, { ...options, method: "toString" }), /method must be one of exact, paper/],
    [() => robustMargin(STANDARD), /options must be an object/],
    [() => robustMarginValue({ ...STANDARD, means: [NaN] }, options), /mixture.means\[0\]/],
    [() => worstCaseExceedance(STANDARD, { margin: NaN, gamma: 0 }), /margin must be finite/],
    [() => gammaForMargin(STANDARD, { confidence: 0.95, margin: Infinity }), /margin must be finite/],
    [() => largestErrorMargin([]), /errors is empty/],
    [() => largestErrorMargin([1, NaN]), /errors\[1\]/],
  ])("is named: %#", (call, message) => {
    expect(call).toThrow(message);
  });
});
