import { normalCdf, normalQuantile } from "@drefc/icdf";
import { describe, expect, it } from "vitest";
import { regulationForecasts } from "../src/regulation/linear.js";
import { checkOnGrid } from "../src/safety/grid-check.js";
import { judgePromise } from "../src/safety/promise.js";
import { checkSampled } from "../src/safety/sampled-check.js";
import { tally, withinChance } from "../src/safety/tally.js";
import { coverageOf, sheddingForecasts } from "../src/shedding/linear.js";

const LIMIT_HZ = 49.25;
const Z = normalQuantile(0.95);
const QUANTILES = Array.from({ length: 1000 }, (_, index) => (index + 0.5) / 1000);

describe("the check of shedding on the linear model", () => {
  // 0.9·N(0, 1) + 0.1·N(10, 1) with γ = 0.01, in units of 10 mHz.
  const mixture = { weights: [0.9, 0.1], means: [0, 0.1], stdDevs: [0.01, 0.01] };
  const recipe = (method, scaled = false) => ({ mixture, confidence: 0.95, gamma: 1e-6, method, scaled });
  const decider = {
    decide({ status = "ok", totalMw = 100, factor = 1 }, rule) {
      const marginHz = rule.marginHz * (rule.scaled ? factor : 1);
      // A solver ends a hair inside its constraint.
      return { status, totalMw, marginHz, predictedNadirHz: LIMIT_HZ + marginHz + 1e-9 + (totalMw ? 0 : 1) };
    },
  };
  const check = (windows, how) => checkSampled(sheddingForecasts(decider, windows, how), QUANTILES, LIMIT_HZ);

  it("shows the paper's margin covering 89.8 % where it promises 95 %", () => {
    expect(check([{}], recipe("paper")).reference.safeShare).toBe(0.898);
    const { reference, least } = coverageOf(recipe("paper"));
    expect(reference).toBeCloseTo(0.9 * normalCdf(1 + Z + 0.1 * Math.hypot(1, Z)), 9);
    expect(least).toBeLessThan(reference);
  });

  it("gives the exact margin just 95 % under its worst distribution, point mass included", () => {
    expect(check([{}], recipe("exact")).worst.safeShare).toBe(0.95);
    const pointMass = {
      ...recipe("exact"),
      mixture: { weights: [1], means: [0], stdDevs: [0] },
      gamma: 1e-4,
    };
    expect(check([{}], pointMass).worst.safeShare).toBe(0.95);
  });

  it("scales the errors of a decision as its margin is scaled", () => {
    expect(check([{ factor: 0.3 }, { factor: 3 }], recipe("exact", true)).worst.safeShare).toBe(0.95);
  });

  it("is not flattered by events that need no control", () => {
    expect(check([{ totalMw: 0 }, {}], recipe("paper")).reference.safeShare).toBe(0.898);
  });

  it("refuses to report on no decision at all", () => {
    expect(() => check([{ totalMw: 0 }, { status: "insufficient" }], recipe("paper"))).toThrow(
      /nothing to check/,
    );
  });
});

describe("the check of a regulator on the linear model", () => {
  // Two past errors, and future ones at 2 and 4 steps. Only the newer past error says anything of the future.
  const covariance = [
    [1, 0, 0, 0],
    [0, 1, 0.6, 0.6],
    [0, 0.6, 1, 0.5],
    [0, 0.6, 0.5, 1],
  ];
  const errors = {
    pastCount: 2,
    leadSteps: [2, 4],
    mixture: { weights: [1], means: [[0, 0, 0, 2]], covariances: [covariance] },
  };
  const caution = { stepConfidence: 0.95, gamma: 0.01 };
  const forecast = (variant, pastErrorsHz) =>
    regulationForecasts({ errors, margins: { method: "paper", variant, online: caution, static: caution } }, [
      { pastErrorsHz, predictedHz: [0, 50, 40, 50] },
    ])[0];

  it("interpolates the errors between leads, and skips the steps before the first", () => {
    expect(forecast("static", [5, 1])("reference", 0.95)).toBeCloseTo(40 - 1 - Z, 9);
  });

  it.each([[[5, 1]], [[1]]])("conditions on the past errors %j with the update", (pastErrorsHz) => {
    expect(forecast("online", pastErrorsHz)("reference", 0.95)).toBeCloseTo(40 - 1 - 0.6 - 0.8 * Z, 8);
  });

  it("draws the worst errors from DREFC-L's worst case", () => {
    expect(forecast("static", [])("worst", 0.95)).toBeCloseTo(40 - 1 - Z - 0.1 * Math.hypot(1, Z), 9);
  });
});

describe("the verdicts on safety", () => {
  it("counts collapsed and failed scenarios as unsafe", () => {
    const values = [{ nadirHz: 49.3 }, { nadirHz: 49.2 }, { nadirHz: 49.9, collapse: "lost synchronism" }];
    const run = {
      values: values.map((run) => ({ ...run, totalMw: 0, cost: 0 })),
      failed: [{ seed: 1, message: "" }],
    };
    expect(checkOnGrid(run, LIMIT_HZ)).toMatchObject({ events: 4, safeShare: 0.25, unsafe: [1, 2] });
  });

  it.each([
    [679, 700, "agrees"],
    [668, 700, "undecided"],
    [650, 700, "disagrees"],
    [30, 30, "undecided"],
  ])("judges %d safe events of %d as %s", (safe, events, agreement) => {
    expect(judgePromise(tally(safe, events)).agreement).toBe(agreement);
  });

  it("tells 92 % from the paper's 96 % of 700, but not 95 %", () => {
    expect([0.92, 0.95].map((share) => withinChance(share, 700, 0.96))).toEqual([false, true]);
  });
});
