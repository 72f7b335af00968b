import { describe, expect, it } from "vitest";
import { prepareControl, solveControl } from "../src/index.js";
import { createRandom, dot, form, frozen, list, randomCost } from "./random.js";

const close = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const FEEDERS = frozen({
  forcedResponse: [
    [0, 0],
    [0.002, 0.001],
    [0.004, 0.003],
  ],
  cost: [1, 2],
  lower: 0,
  upper: [200, 130],
});
const shed = (freeResponse, more) =>
  solveControl(frozen({ ...FEEDERS, freeResponse, limit: 49, margin: 0.1, ...more }));
const shortfallOf = ({ forcedResponse, freeResponse }, action) =>
  Math.max(0, ...forcedResponse.map((row, index) => -freeResponse[index] - dot(row, action)));

describe("continuous actions", () => {
  it("does nothing when the limit already holds", () => {
    expect(shed([50, 49.5, 49.1])).toMatchObject({
      status: "feasible",
      action: [0, 0],
      cost: 0,
      shortfall: 0,
      active: [],
    });
  });

  it("is R⁻¹g·need / gᵀR⁻¹g under one binding row, with the cost's derivative as its multiplier", () => {
    const result = solveControl({
      forcedResponse: [[1, 2]],
      cost: [
        [2, 1],
        [1, 3],
      ],
      freeResponse: [-7],
      limit: 0,
    });
    expect(result).toMatchObject({
      status: "feasible",
      optimal: true,
      action: close([1, 3]),
      predicted: close([0]),
    });
    expect(result.cost).toBeCloseTo(35, 10);
    expect(result.active).toEqual([{ kind: "limit", index: 0, multiplier: expect.closeTo(10, 10) }]);
  });

  it("puts a variable exactly on its bound, and names the bound", () => {
    const { action, active } = shed([50, 50, 48]);
    expect(action).toEqual([200, expect.closeTo(100, 8)]);
    expect(active.map(({ kind, index }) => [kind, index])).toEqual([
      ["limit", 2],
      ["upper", 0],
    ]);
  });

  it("follows a limit and a margin that vary in time, and skips a row whose limit is -Infinity", () => {
    const result = shed([50, 49.4, 40], { limit: [49, 49.5, -Infinity], margin: [0, 0.125, 9] });
    expect(result).toMatchObject({ status: "feasible", action: close([100, 25]) });
  });

  it("keeps nothing between solves, and does not see later changes to its arguments", () => {
    const model = structuredClone(FEEDERS);
    const control = prepareControl(model);
    const situation = { freeResponse: Float64Array.of(50, 49.4, 48.6), limit: 49.1 };
    const first = control.solve(situation);
    model.forcedResponse[2][0] = model.upper[0] = 0;
    expect(control.solve({ ...situation, limit: 60 }).status).toBe("infeasible");
    expect(control.solve({ ...situation, upper: [50, 500] }).action).toEqual(close([50, 100]));
    expect(control.solve(situation)).toEqual(first);
  });

  it("meets a limit that takes exactly everything, and reports one that takes a millionth more", () => {
    expect(shed([50, 50, 47.91])).toMatchObject({ status: "feasible", action: [200, 130] });
    expect(shed([50, 50, 47.909999])).toMatchObject({
      status: "infeasible",
      shortfall: expect.closeTo(1e-6, 10),
    });
  });
});

describe("best effort", () => {
  it("uses everything that helps, and reports the shortfall and its row", () => {
    const expected = {
      status: "infeasible",
      action: [200, 130],
      shortfall: expect.closeTo(1.91, 10),
      worstRow: 2,
    };
    expect(shed([50, 49.4, 46])).toMatchObject({ ...expected, optimal: true });
  });

  it("protects the other rows when one is beyond all influence", () => {
    const { action } = shed([50, 49.4, 48.6]);
    for (const first of [
      [0, 0],
      [1e-19, -1e-19],
    ]) {
      const result = shed([40, 49.4, 48.6], { forcedResponse: FEEDERS.forcedResponse.with(0, first) });
      expect(result).toMatchObject({ status: "infeasible", action: close(action), worstRow: 0 });
      expect(result.shortfall).toBeCloseTo(9.1, 10);
    }
  });

  it("counts a row that only a pinned input moves as beyond influence", () => {
    const problem = {
      forcedResponse: [
        [1, 0],
        [0, 1],
      ],
      cost: [1, 1],
      freeResponse: [-9, -2],
      limit: 0,
    };
    expect(solveControl({ ...problem, lower: 0, upper: [0, 5] }).action).toEqual(close([0, 2]));
  });

  it("spends nothing that does not lower the worst shortfall", () => {
    const problem = {
      forcedResponse: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      cost: [1, 1, 1],
      freeResponse: [-5, -4.5],
      limit: 0,
    };
    expect(solveControl({ ...problem, lower: 0, upper: 1 }).action).toEqual(close([1, 0.5, 0]));
  });

  it("balances rows that pull against each other, without bounds too", () => {
    const result = solveControl({
      forcedResponse: [
        [1, 1],
        [-1, 0],
        [0, -1],
      ],
      cost: [1, 2],
      freeResponse: [-5, 1, 1],
      limit: 0,
    });
    expect(result).toMatchObject({
      status: "infeasible",
      action: close([2, 2]),
      shortfall: expect.closeTo(1, 8),
    });
  });

  it("reaches a planted least shortfall and its action, in any units", () => {
    const random = createRandom(1);
    for (let count = 0; count < 500; count++) {
      const size = random.integer(1, 5);
      const [unit, effect] = [random.decades(-3, 3), random.decades(-3, 3)];
      const planted = list(size, random.normal);
      const shortfall = random.decades(-4, 1);
      // These rows sum to zero, so no action helps them all.
      const tight = list(size, () => list(size, random.normal));
      tight.push(list(size, (column) => -tight.reduce((sum, row) => sum + row[column], 0)));
      const rows = [...tight, ...list(20, () => list(size, random.normal))];
      const result = solveControl({
        forcedResponse: rows.map((row) => row.map((value) => (value * effect) / unit)),
        freeResponse: rows.map(
          (row, index) => effect * ((index > size ? random.uniform() : 0) - shortfall - dot(row, planted)),
        ),
        cost: randomCost(random, size),
        limit: 0,
        upper: random.pick([Infinity, 8 * unit]),
      });
      expect(result).toMatchObject({ status: "infeasible", optimal: true });
      expect(result.shortfall / effect).toBeCloseTo(shortfall, 7);
      expect(result.action.map((value) => value / unit)).toEqual(close(planted, 4));
    }
  });
});

describe("whole steps", () => {
  function latticeProblem(random) {
    const size = random.integer(1, 4);
    const least = random.pick([0.05, -1]);
    const steps = list(size, () => random.pick([0.1, 0.25, 0.3, 1]));
    return {
      forcedResponse: list(random.integer(1, 6), () => list(size, () => random.uniform(least, 1))),
      cost: random.chance(0.5) ? randomCost(random, size) : list(size, () => random.pick([1, 2])),
      lower: steps.map((step) => step * random.pick([0, 0, -1.5])),
      upper: steps.map((step) => step * random.uniform(0, 5.9)),
      steps,
      limit: 0,
    };
  }

  /** The least shortfall and then the least cost, by trying every whole action. */
  function enumerate(problem) {
    const { steps, lower, upper, cost } = problem;
    let actions = [[]];
    steps.forEach((step, index) => {
      const values = list(9, (count) => (count - 2) * step).filter(
        (value) => value >= lower[index] && value <= upper[index],
      );
      actions = actions.flatMap((action) => values.map((value) => [...action, value]));
    });
    const shortfall = Math.min(...actions.map((action) => shortfallOf(problem, action)));
    const priceOf = (action) =>
      Array.isArray(cost[0])
        ? form(cost, action)
        : dot(
            cost,
            action.map((value) => value ** 2),
          );
    const closest = actions.filter((action) => shortfallOf(problem, action) <= shortfall + 1e-12);
    return { shortfall, cost: Math.min(...closest.map(priceOf)) };
  }

  it("matches enumeration in status, shortfall and cost", () => {
    const random = createRandom(2);
    const seen = { feasible: 0, infeasible: 0 };
    for (let count = 0; count < 800; count++) {
      const model = latticeProblem(random);
      const problem = { ...model, freeResponse: model.forcedResponse.map(() => random.uniform(-0.8, 0.3)) };
      const { shortfall, cost } = enumerate(problem);
      const result = solveControl(problem);
      expect(result).toMatchObject({
        status: shortfall > 0 ? "infeasible" : "feasible",
        optimal: true,
        shortfall: expect.closeTo(shortfall, 8),
        cost: expect.closeTo(cost, 8),
      });
      seen[result.status]++;
    }
    expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(200);
  });

  it("mixes whole and continuous variables", () => {
    const random = createRandom(3);
    for (let count = 0; count < 150; count++) {
      const forcedResponse = list(3, () => list(3, () => random.uniform(-0.3, 1)));
      const model = {
        forcedResponse,
        cost: randomCost(random, 3),
        freeResponse: list(3, () => random.uniform(-3, 0)),
        limit: 0,
      };
      const [best] = list(4, (whole) =>
        solveControl({ ...model, lower: [whole, 0, 0], upper: [whole, 2, 2] }),
      ).sort((a, b) =>
        Math.abs(a.shortfall - b.shortfall) > 1e-9 ? a.shortfall - b.shortfall : a.cost - b.cost,
      );
      const result = solveControl({ ...model, lower: 0, upper: [3.7, 2, 2], steps: [1, 0, 0] });
      expect(result.action).toEqual([best.action[0], ...close(best.action.slice(1), 5)]);
    }
  });

  it("stops at the last whole step below the upper bound, and takes 0.3 as three steps of 0.1", () => {
    expect(shed([50, 50, 40], { steps: 30 }).action).toEqual([180, 120]);
    expect(shed([50, 50, 40], { steps: 0.1, upper: 0.3 }).action).toEqual([0.3, 0.3]);
  });

  it("takes no extra step for rounding, and a whole one for the smallest real need", () => {
    const need = (amount) =>
      solveControl({ forcedResponse: [[0.1]], cost: [1], freeResponse: [-amount], limit: 0, steps: 1 });
    expect([0.1 + 0.2, 0.3000001, 1e-13].map((amount) => need(amount).action[0])).toEqual([3, 4, 1]);
  });

  it("gives a feasible answer past the node cap, and says that it may not be the cheapest", () => {
    const problem = {
      forcedResponse: [list(8, (index) => 1 + index / 20)],
      cost: list(8, () => 1),
      freeResponse: [-21.3],
      limit: 0,
      steps: 1,
      lower: 0,
    };
    const [capped, full] = [solveControl({ ...problem, maxNodes: 1 }), solveControl(problem)];
    expect([capped.status, capped.optimal, full.optimal]).toEqual(["feasible", false, true]);
    expect(capped.action.every(Number.isInteger)).toBe(true);
    expect(capped.cost).toBeGreaterThan(full.cost);
  });

  it("returns when an unbounded search has no whole answer", () => {
    const problem = {
      forcedResponse: [
        [1, -1],
        [-1, 1],
      ],
      cost: [1, 1],
      freeResponse: [-0.4, 0.6],
      limit: 0,
      steps: 1,
      maxNodes: 200,
    };
    expect(solveControl(problem)).toMatchObject({
      status: "infeasible",
      optimal: false,
      shortfall: expect.closeTo(0.4, 9),
    });
  });
});

describe("a softened limit", () => {
  const problem = { forcedResponse: [[1]], cost: [1], freeResponse: [-4], limit: 0 };

  it("trades cost against shortfall", () => {
    expect(solveControl({ ...problem, soften: { quadratic: 3 } })).toMatchObject({
      status: "softened",
      action: close([3]),
      shortfall: expect.closeTo(1, 9),
    });
    expect(solveControl({ ...problem, soften: { quadratic: 3 }, steps: 2.5 }).action).toEqual([2.5]);
  });

  it("is kept when the linear price is above the multiplier", () => {
    expect(solveControl({ ...problem, soften: { quadratic: 1, linear: 8.1 } })).toMatchObject({
      status: "feasible",
      action: close([4]),
    });
  });

  it("does not let a row beyond influence excuse the others", () => {
    const result = solveControl({
      ...problem,
      forcedResponse: [[0], [1]],
      freeResponse: [-9, -4],
      soften: { quadratic: 3 },
    });
    expect(result).toMatchObject({ action: close([3]), shortfall: 9, worstRow: 0 });
  });
});

describe("bad input", () => {
  it.each([
    [{ freeResponse: [1, NaN, 1] }, /freeResponse\[1\] must be finite, but is NaN/],
    [{ freeResponse: [1] }, /freeResponse must have length 3/],
    [{ forcedResponse: [] }, /forcedResponse is empty/],
    [
      {
        forcedResponse: [
          [1, 1],
          [1, Infinity],
          [1, 1],
        ],
      },
      /forcedResponse\[1\]\[1\]/,
    ],
    [{ forcedResponse: [[1]] }, /forcedResponse\[0\] must have length 2/],
    [
      {
        cost: [
          [1, 2],
          [2, 1],
        ],
      },
      /cost must be positive definite/,
    ],
    [{ cost: undefined }, /cost must be an array/],
    [{ limit: undefined }, /limit must be a number/],
    [{ margin: NaN }, /margin must be finite/],
    [{ lower: 150 }, /lower\[1\] must be at most upper\[1\]/],
    [{ steps: -1 }, /steps must be finite and at least 0/],
    [{ steps: 500, lower: 1 }, /steps\[0\] is 500, which has no multiple from 1 to 200/],
    [{ maxNodes: 0 }, /maxNodes/],
    [{ soften: { quadratic: 0 } }, /soften.quadratic/],
  ])("refuses %j", (change, message) => {
    expect(() => shed([50, 50, 50], change)).toThrow(message);
  });
});
