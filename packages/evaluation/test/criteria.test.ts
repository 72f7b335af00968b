import { validate } from "@drefc/files";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  criteriaSchema,
  describeBreaches,
  describeCriteria,
  isSafe,
  judgeCourse,
  limitAt,
  requirementOf,
  settledSeconds,
  summariseOutcomes,
} from "../src/index.js";

const points = (...pairs) => pairs.map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
const floor = points([0, 49], [2, 49], [2, 49.2], [4, 49.6], [9, 49.6]);
const required = requirementOf(
  { floor, ceiling: points([0, 51], [3, 51], [3, 50.2]) },
  { nominalHz: 50, limitHz: 48 },
);
const judge = (lowestHz, more) =>
  judgeCourse(required, { timeSeconds: lowestHz.map((_, at) => at), onsetSeconds: 1, lowestHz, ...more });

describe("a limit", () => {
  it("is straight between its points, takes the later side of a step, and holds on", () => {
    expect([-1, 1.99, 2, 3, 4, 100].map((seconds) => limitAt(floor, seconds))).toEqual([
      49,
      49,
      49.2,
      expect.closeTo(49.4, 12),
      49.6,
      49.6,
    ]);
  });

  it("has settled at its last change, and not at its last point", () => {
    expect([settledSeconds(floor), settledSeconds(undefined, points([0, 51]))]).toEqual([4, 0]);
  });

  it("takes the place of limitHz as a floor, and leaves it as a ceiling", () => {
    expect(required.limitHz).toBe(49);
    expect(requirementOf({ ceiling: points([0, 51]) }, { nominalHz: 50, limitHz: 48 }).limitHz).toBe(48);
  });

  it("is put in words", () => {
    expect(describeCriteria(required)).toBe(
      "a floor of 49 Hz, 49.2 Hz from 2 s, rising from 2 s to 49.6 Hz at 4 s; a ceiling of 51 Hz, 50.2 Hz from 3 s",
    );
  });

  it.each([
    [{}, /neither a floor nor a ceiling/],
    [{ flor: floor }, /Did you mean "floor"/],
    [{ floor: points([20, 49.5]) }, /floor\[0\].afterSeconds: the limit before 20 s is not stated/],
    [{ floor: points([0, 49], [5, 49], [4, 49.5]) }, /floor\[2\].*order of time/],
    [{ floor: points([0, 49], [0, 49.1], [0, 49.2]) }, /three points share 0 s/],
    [{ floor: points([0, 59.3]) }, /floor\[0\] is 59.3 Hz in a 50 Hz system/],
    [{ floor: points([0, 0.98]) }, /within 15 % of it/],
    [{ ceiling: points([0, 51], [9, 49.9]) }, /ceiling\[1\] is 49.9 Hz.*above 50 Hz/],
  ])("is refused with its fault named (%#)", (document, message) => {
    expect(() =>
      requirementOf(validate(criteriaSchema, document, "c.json"), { nominalHz: 50, limitHz: 49 }),
    ).toThrow(message);
  });
});

describe("a run", () => {
  it("with a safe nadir is unsafe if it recovers late, and the first breach is named", () => {
    const judged = judge([50, 50, 49.1, 49.25, 49.3, 49.4, 50.3]);
    expect(judged.breach).toEqual({
      criterion: "floor",
      afterSeconds: 3,
      hz: 49.3,
      limitHz: expect.closeTo(49.4, 5),
    });
    expect(judged).toMatchObject({
      nadirClearanceHz: expect.closeTo(0.05, 5),
      recoveryClearanceHz: expect.closeTo(-0.2),
      ceilingClearanceHz: expect.closeTo(-0.1),
    });
    expect(isSafe({ nadirHz: 49.1, ...judged }, 49)).toBe(false);
  });

  it("meets a step at its instant, but the interval that ends there is judged by the limit before", () => {
    const series = [50, 50, 49.1, 49.1, 49.7];
    expect(judge(series).breach).toMatchObject({ afterSeconds: 2, limitHz: expect.closeTo(49.2, 5) });
    expect(judge(series, { spans: true }).breach).toBeUndefined();
  });

  it("has a breach exactly when some clearance is negative", () => {
    const series = fc.array(fc.double({ min: 48.9, max: 50.3, noNaN: true }), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(series, fc.boolean(), (lowestHz, spans) => {
        const { breach, ...clearances } = judge(lowestHz, { spans });
        expect(breach !== undefined).toBe(Math.min(...Object.values(clearances)) < 0);
      }),
      { seed: 1 },
    );
  });
});

it("counts a method's failures by the piece of the band that broke first", () => {
  const runs = [[50, 48.9], [50, 50, 48.8], [50, 50, 50, 50, 50, 50, 49.5], [50, 50, 50, 50, 50, 50.4], [50]];
  const outcomes = runs.map((run) => ({
    a: { nadirHz: Math.min(...run), totalMw: 0, cost: 0, ...judge(run) },
  }));
  const { safeShare, breaches } = summariseOutcomes(outcomes, {
    ...required,
    methods: ["a"],
    confidence: 0.9,
  }).methods.a;
  expect(safeShare).toBe(0.2);
  expect(describeBreaches(breaches)).toBe(
    "2 under the floor of 49 Hz, 0 to 1 s after the onset; 1 over the ceiling of 50.2 Hz, 4 s after the onset; 1 under the floor of 49.6 Hz, 5 s after the onset",
  );
});
