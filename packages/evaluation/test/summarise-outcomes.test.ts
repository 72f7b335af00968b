import { describe, expect, it } from "vitest";
import { clopperPearsonLowerBound, summariseOutcomes } from "../src/index.js";

const outcome = (nadirHz, totalMw = 0, collapse = undefined) => ({
  nadirHz,
  totalMw,
  cost: totalMw ** 2,
  collapse,
});
const options = { methods: ["shed", "none"], limitHz: 49, confidence: 0.95 };
const outcomes = [
  { none: outcome(48.9), shed: outcome(49, 10) },
  { none: outcome(49.5, 0, "lost synchronism"), shed: outcome(49.2, 20) },
  { none: outcome(49.1), shed: outcome(49.3, 30) },
];
const failed = [{ seed: 7, message: "crashed" }];

describe("summariseOutcomes", () => {
  it("counts a failed scenario as unsafe, and leaves it out of the means", () => {
    const evaluation = summariseOutcomes(outcomes, { ...options, failed });
    expect(evaluation.failed).toEqual(failed);
    expect(evaluation.methods.shed).toEqual({
      events: 4,
      safeShare: 0.75,
      safeLowerBound: clopperPearsonLowerBound(3, 4),
      meanMw: 20,
      meanCost: 1400 / 3,
      collapsed: 0,
    });
  });

  it("counts a collapse as unsafe, even above the limit", () => {
    expect(summariseOutcomes(outcomes, options).methods.none).toMatchObject({
      safeShare: 1 / 3,
      collapsed: 1,
    });
  });

  it("keeps the order of the methods, and adds the caller's fields", () => {
    const extend = (own, method) => ({
      label: `${method} ${Math.max(...own.map(({ totalMw }) => totalMw))}`,
    });
    const { methods } = summariseOutcomes(outcomes, { ...options, extend });
    expect(Object.values(methods).map(({ label }) => label)).toEqual(["shed 30", "none 0"]);
  });

  it("stays valid JSON when every scenario failed", () => {
    const evaluation = summariseOutcomes([], { ...options, failed });
    expect(evaluation.methods.shed).toMatchObject({ events: 1, safeShare: 0, safeLowerBound: 0 });
    expect(JSON.parse(JSON.stringify(evaluation))).toEqual(evaluation);
  });

  it.each([
    [[], /no scenarios/],
    [[{ shed: outcome(49) }], /outcomes\[0\]\.none is missing/],
    [[{ shed: outcome(NaN), none: outcome(49) }], /outcomes\[0\]\.shed\.nadirHz is NaN/],
  ])("refuses outcomes that it cannot judge (%#)", (faulty, message) => {
    expect(() => summariseOutcomes(faulty, options)).toThrow(message);
  });
});
