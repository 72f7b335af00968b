import { describe, expect, it } from "vitest";
import { largestErrorMargin, solveControl, solveScenarios } from "../src/index.js";
import { createRandom, frozen, list } from "./random.js";

const ONE = frozen({ forcedResponse: [[1]], cost: [1], freeResponse: [0], limit: 0 });
const random = createRandom(1);
const MODEL = frozen({
  forcedResponse: list(12, () => list(3, () => random.uniform(0.2, 1))),
  cost: [1, 2, 3],
  freeResponse: list(12, () => random.uniform(-2, 0)),
  limit: 0,
  lower: 0,
});
const PATHS = frozen(list(100, () => list(12, random.normal)));
const holding = ({ predicted }) =>
  PATHS.filter((path) => path.every((error, row) => predicted[row] - error >= -1e-8)).length;

describe("the scenario programme", () => {
  it("is robust control when every scenario must hold", () => {
    const errors = PATHS.map(([first]) => first);
    expect(solveScenarios({ ...MODEL, errors })).toEqual({
      ...solveControl({ ...MODEL, margin: largestErrorMargin(errors) }),
      discarded: [],
    });
  });

  it("gives up the largest scalar errors, as many as the confidence allows", () => {
    const errors = frozen(list(100, (index) => index));
    expect(solveScenarios({ ...ONE, errors, confidence: 0.97 })).toMatchObject({
      action: [96],
      discarded: [99, 98, 97],
      optimal: true,
    });
    expect(
      [0.55, 0.999, 1e-9].map((confidence) => solveScenarios({ ...ONE, errors, confidence }).action[0]),
    ).toEqual([54, 99, 0]);
  });

  it("holds on the promised share of error paths, for less than holding on all", () => {
    const [all, most] = [1, 0.9].map((confidence) => solveScenarios({ ...MODEL, errors: PATHS, confidence }));
    expect([holding(all), all.optimal, most.optimal, most.discarded.length]).toEqual([100, true, false, 10]);
    expect(holding(most)).toBeGreaterThanOrEqual(90);
    expect(most.cost).toBeLessThan(0.8 * all.cost);
  });

  it("gives up the path that binds, not the one with the largest error", () => {
    const problem = {
      ...ONE,
      forcedResponse: [[1], [1]],
      freeResponse: [0, 100],
      errors: [
        [1, 50],
        [5, 0],
        [2, 0],
        [0, 0],
      ],
    };
    expect(solveScenarios({ ...problem, confidence: 0.75 })).toMatchObject({ action: [2], discarded: [1] });
    expect(solveScenarios({ ...problem, confidence: 0.75, steps: 1.5 })).toMatchObject({
      action: [3],
      discarded: [1],
    });
  });

  it.each([{}, { confidence: 0.9 }, { upper: 0.1 }])(
    "gives the same answer with every row posed: %j",
    (more) => {
      const [reduced, full] = ["reduced", "full"].map((formulation) =>
        solveScenarios({ ...MODEL, ...more, errors: PATHS, formulation }),
      );
      const close = (values) => values.map((value) => expect.closeTo(value, 8));
      const active = reduced.active.map((entry) => ({ ...entry, multiplier: expect.any(Number) }));
      expect(full).toEqual({
        ...reduced,
        action: close(reduced.action),
        predicted: close(reduced.predicted),
        cost: expect.closeTo(reduced.cost, 8),
        shortfall: expect.closeTo(reduced.shortfall, 8),
        active: expect.arrayContaining(active),
      });
    },
  );

  it.each([
    [{ errors: [] }, /errors is empty/],
    [{ errors: [1, NaN] }, /errors\[1\]/],
    [{ errors: [[1, 2]] }, /errors\[0\] must have length 1/],
    [{ errors: [1], confidence: 95 }, /confidence/],
    [{ errors: [1], formulation: "fast" }, /formulation/],
  ])("refuses %j", (change, message) => {
    expect(() => solveScenarios({ ...ONE, ...change })).toThrow(message);
  });
});
