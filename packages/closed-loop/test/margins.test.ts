import { expect, it } from "vitest";
import { createMarginRule, marginsByStep } from "../src/margin-rule.js";

const Z = 1.6448536269514722;
const caution = (gamma) => ({ stepConfidence: 0.95, gamma, events: 1, covered: 1 });

/** Two past and two future errors of a series with x⁺ = 0.8 x + noise, and a deviation of 10 mHz. */
function autoregressive(margins = {}) {
  const covariance = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => 1e-4 * 0.8 ** Math.abs(i - j)));
  const mixture = { weights: [1], means: [[0, 0, 0, 0]], covariances: [covariance] };
  return {
    errors: { pastCount: 2, leadSteps: [2, 4], mixture, pastReachHz: 0.05, largestHz: [0.07, 0.09] },
    margins: { method: "exact", variant: "online", online: caution(0), static: caution(0), ...margins },
  };
}
const near = (...values) => values.map((value) => expect.closeTo(value, 7));

it("gives the closed-form quantiles of an autoregression, from however many past errors exist", () => {
  const rule = createMarginRule(autoregressive(), "drefc");
  const given = near(0.016 + Z * 0.006, 0.0128 + Z * 0.01 * Math.sqrt(1 - 0.8 ** 4));
  expect(rule([], false)).toEqual(near(Z * 0.01, Z * 0.01));
  expect(rule([0.02], false)).toEqual(given);
  expect(rule([-0.03, 0.02], false)).toEqual(given);
});

it("ignores the past errors in the static variant and in the baselines without an update", () => {
  const fixed = near(Z * 0.01, Z * 0.01);
  expect(createMarginRule(autoregressive(), "static")([0.02], false)).toEqual(fixed);
  expect(createMarginRule(autoregressive({ variant: "static" }), "drefc")([0.02], false)).toEqual(fixed);
  expect(createMarginRule(autoregressive(), "robust")([0.02], false)).toEqual([0.07, 0.09]);
});

it("uses the paper's closed form for `paper`", () => {
  const [marginHz] = createMarginRule(autoregressive({ online: caution(1e-6) }), "paper")([0], false);
  expect(marginHz).toBeCloseTo(Z * 0.006 + Math.sqrt(1e-6 * (1 + Z * Z)), 9);
});

it("never goes under the static margins on a doubtful window, and does not follow a wild error far", () => {
  const rule = createMarginRule(autoregressive(), "drefc");
  expect(rule([-0.02], true)).toEqual(near(Z * 0.01, Z * 0.01));
  expect(rule([5], true)[0]).toBeCloseTo(0.08 + Z * 0.006, 7);
});

it("draws straight lines between the leads", () => {
  expect(marginsByStep([2, 4, 5], [1, 3, 2])).toEqual([0, 1, 2, 3, 2]);
});
