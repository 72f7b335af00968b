import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clopperPearsonLowerBound, eventsNeeded } from "../src/index.js";

describe("clopperPearsonLowerBound", () => {
  // scipy.stats.beta.ppf(1 - level, successes, trials - successes + 1)
  it.each([
    [1, 10, 0.95, 0.005116196891823706],
    [679, 700, 0.95, 0.9570852516162357],
    [350, 700, 0.99, 0.4554263814362708],
    [2999, 3000, 0.95, 0.9984196981725413],
    [5, 7, 0.5, 0.6358839135519174],
    [999000, 1000000, 0.999999, 0.9988414389099912],
    [3, 1000000, 0.9, 1.1020658230412344e-6],
  ])("agrees with SciPy for %d of %d at level %d", (successes, trials, level, bound) => {
    expect(clopperPearsonLowerBound(successes, trials, level) / bound).toBeCloseTo(1, 9);
  });

  it("has the closed forms for none, one and all", () => {
    expect(clopperPearsonLowerBound(0, 20)).toBe(0);
    expect(clopperPearsonLowerBound(0, 0)).toBe(0);
    expect(clopperPearsonLowerBound(1, 20)).toBeCloseTo(1 - 0.95 ** (1 / 20), 14);
    expect(clopperPearsonLowerBound(20, 20)).toBeCloseTo(0.05 ** (1 / 20), 14);
  });

  it("rises with the successes, falls with the level, and stays under the share", () => {
    const cases = fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.nat(3000));
    fc.assert(
      fc.property(cases, ([successes, failures]) => {
        const trials = successes + failures;
        const bound = clopperPearsonLowerBound(successes, trials);
        expect(bound).toBeLessThan(successes / trials);
        expect(bound).toBeGreaterThan(clopperPearsonLowerBound(successes - 1, trials));
        expect(bound).toBeGreaterThan(clopperPearsonLowerBound(successes, trials, 0.99));
      }),
      { seed: 1 },
    );
  });

  it.each([
    [[11, 10], /successes is 11/],
    [[0.5, 10], /successes is 0.5/],
    [[1, NaN], /trials is NaN/],
    [[1, 10, 95], /level is 95/],
  ])("refuses %j", (args, message) => {
    expect(() => clopperPearsonLowerBound(...args)).toThrow(message);
  });
});

describe("eventsNeeded", () => {
  it("gives the figures of the rule of three", () => {
    expect([0.95, 0.99, 0.999].map((confidence) => eventsNeeded(confidence))).toEqual([59, 299, 2995]);
  });

  it("is the first count whose bound reaches the confidence, even on the boundary", () => {
    for (let events = 1; events < 500; events++) {
      const bound = clopperPearsonLowerBound(events, events, 0.9);
      expect(eventsNeeded(bound, 0.9)).toBe(events);
      expect(eventsNeeded(bound + 1e-12, 0.9)).toBe(events + 1);
    }
  });

  it("refuses certainty", () => {
    expect(() => eventsNeeded(1)).toThrow(/confidence is 1/);
  });
});
