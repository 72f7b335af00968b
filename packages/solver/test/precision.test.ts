import { describe, expect, it } from "vitest";
import { solveControl, solveQuadraticProgram as qp, solveSchedule } from "../src/index.js";
import { isOptimal } from "../src/quadratic/optimality.js";
import { createRandom, list } from "./random.js";

const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const CURVATURES = [1e-12, 1e-9, 1e-4, 1, 1e6];
const PRICES = [1, 1e3, 1e6, 1e9, 1e12];
const pairs = CURVATURES.flatMap((curvature) => PRICES.map((price) => [curvature, price]));

describe("a large price on a flat cost", () => {
  it("does not hide a row", () => {
    const program = { rows: [[1, 1]], floors: [1], lower: [-Infinity, 0], upper: [0.5, Infinity] };
    for (const [curvature, price] of [[1e-10, 1000], ...pairs])
      expect(qp({ ...program, hessian: [1, curvature], linear: [0, price] }).solution).toEqual(
        close([0.5, 0.5]),
      );
  });

  it("does not hide which bound is the best", () => {
    for (const [curvature, price] of [[1e-8, 1000], ...pairs.filter(([curvature]) => curvature <= 1)])
      expect(qp({ hessian: [curvature], linear: [-price], lower: 0, upper: 0.001 }).solution).toEqual([
        0.001,
      ]);
  });

  it("does not hide a conflict, even in a direction that it carries x far along", () => {
    for (const [curvature, price] of pairs) {
      const floors = [0, 1e-4];
      expect(qp({ hessian: [curvature], linear: [price], rows: [[-1], [1]], floors }).status).toBe(
        "infeasible",
      );
      const rows = [
        [-1, 1],
        [1, -1],
      ];
      expect(qp({ hessian: curvature, linear: [price, price], rows, floors }).status).toBe("infeasible");
    }
  });

  it("still lets the curvature share a need between equal prices", () => {
    for (const [curvature, price] of pairs.filter(([curvature, price]) => price / curvature <= 1e21)) {
      const program = {
        hessian: [curvature, 9 * curvature],
        linear: [price, 3 * price],
        rows: [[1, 3]],
        floors: 6,
      };
      expect(qp({ ...program, lower: 0 }).solution).toEqual(close([3, 1], 8));
    }
  });

  it("still lets the curvature move a variable off its bound", () => {
    const program = {
      hessian: [10, 1e-4],
      linear: [1e9, -1e9],
      rows: [[1, -1]],
      floors: -100,
      upper: [0, Infinity],
    };
    expect(qp(program).solution[0]).toBeCloseTo(-0.01 / 10.0001, 12);
  });

  it("keeps a small floor among huge terms", () => {
    const [x, y] = qp({ hessian: 1e-12, linear: [3, 1], rows: [[1, -1]], floors: 1e-5 }).solution;
    expect([x / -2e12, x - y >= 1e-5]).toEqual([expect.closeTo(1, 12), true]);
  });

  it("says stalled when doubles cannot hold the answer", () => {
    // x is near 1e21, where neighbouring doubles are 131,072 apart.
    const equalities = { rows: [[1, -1]], values: 0.5 };
    expect(qp({ hessian: 1e-12, linear: [1e9, 1e9], equalities })).toEqual({ status: "stalled" });
    expect(qp({ hessian: [1e-300], linear: [1e300] })).toEqual({ status: "stalled" });
  });
});

describe("a floor that is 0 but for rounding", () => {
  const residue = 0.1 + 0.2 - 0.3;

  it("is no conflict", () => {
    expect(qp({ hessian: [1], rows: [[0], [1]], floors: [residue, 1] }).solution).toEqual([1]);
    expect(qp({ hessian: [1], rows: [[0]], floors: residue }).solution).toEqual([0]);
    expect(qp({ hessian: 1, equalities: { rows: [[0], [1]], values: [-residue, 1] } }).solution).toEqual([1]);
    expect(qp({ hessian: 1, rows: [[1]], floors: residue, lower: -1, upper: 0 }).solution).toEqual([0]);
    expect(qp({ hessian: 1, lower: 0.1 + 0.2, upper: 0.3 }).solution).toEqual([0.3]);
    const control = { forcedResponse: [[0], [1]], cost: 1, freeResponse: [-residue, 0], limit: 0 };
    expect(solveControl(control)).toMatchObject({ status: "feasible", optimal: true });
  });

  it("is told from a real conflict in a tiny unit, or beside a huge floor", () => {
    expect(qp({ hessian: 1, rows: [[1], [-1]], floors: [2e-20, -1e-20] }).status).toBe("infeasible");
    expect(qp({ hessian: 1, rows: [[0], [1]], floors: [1e-6, 1e15] }).status).toBe("infeasible");
  });
});

describe("the check of an answer", () => {
  // min ½x² subject to x ≥ 1 and x ≥ 0.
  const form = { hessian: [[1]], linear: [0], rows: [[1], [1]], floors: [1, 0] };
  it.each([
    ["passes the optimum", 1, [0], [1], true],
    ["fails a broken row", 0, [], [], false],
    ["fails a multiplier on a slack row", 1, [1], [1], false],
    ["fails a gradient that is not balanced", 1, [0], [1.000001], false],
    ["fails NaN", 1, [0], [NaN], false],
  ])("%s", (_, x, working, multipliers, passes) => {
    expect(
      isOptimal(form, { x: [x], working, multipliers }, { constraint: 1e-9, curvature: 1e-9, prices: 0 }),
    ).toBe(passes);
  });
});

describe("a linear price on the shortfall", () => {
  const problem = { forcedResponse: [[1]], cost: [1], upper: 1, freeResponse: [0], limit: 0.5 };

  it("keeps the limit when it is large, with any curvature or none", () => {
    for (const quadratic of [undefined, 0, ...CURVATURES])
      for (const linear of [1e3, 1e6, 1e9])
        expect(solveControl({ ...problem, soften: { quadratic, linear } })).toMatchObject({
          status: "feasible",
          optimal: true,
          action: close([0.5]),
        });
  });

  it("buys until the marginal cost meets it", () => {
    expect(solveControl({ ...problem, soften: { linear: 0.4 } })).toMatchObject({
      status: "softened",
      optimal: true,
      action: close([0.2]),
      active: [{ kind: "limit", multiplier: expect.closeTo(0.4, 12) }],
    });
    expect(solveControl({ ...problem, limit: 1e6, soften: { linear: 1e9 } }).action).toEqual([1]);
    expect(solveControl({ ...problem, steps: 0.15, soften: { linear: 0.4 } }).action).toEqual([0.15]);
  });

  it("buys no needless block beside a shortfall that costs 1e12 times as much", () => {
    const result = solveControl({
      forcedResponse: [
        [1, 0, 0],
        [0, 1, 1],
      ],
      cost: [1, 1e-3, 1.2e-3],
      lower: 0,
      upper: [1, 9, 9],
      steps: [0, 1, 1],
      soften: { linear: 1e9 },
      freeResponse: [-2, -3.5],
      limit: 0,
    });
    expect(result.action).toEqual([1, 2, 1]);
  });
});

describe("load priced far above link power", () => {
  it("is shed only for what the link cannot give, as the closed form has it", () => {
    const random = createRandom(4);
    for (let count = 0; count < 80; count++) {
      const [ratio, unit, need] = [random.decades(3, 12), random.decades(-9, 3), random.uniform(1, 900)];
      const soften = random.pick([undefined, { linear: 1e9 * ratio * unit }]);
      const result = solveSchedule({
        forcedResponse: [list(8, () => 1e-4)],
        cost: [unit, unit * ratio],
        lower: 0,
        upper: [100, 500],
        soften,
        freeResponse: [-1e-4 * need],
        limit: 0,
      });
      const link = Math.min((need / 4) * (ratio / (1 + ratio)), 100);
      expect(result).toMatchObject({
        status: "feasible",
        optimal: true,
        inputs: list(4, () => close([link, need / 4 - link], 8)),
      });
    }
  });

  it("does not let a huge effect in one row excuse a shortfall in another", () => {
    const rows = {
      forcedResponse: [
        [1, 0],
        [0, 1],
      ],
      freeResponse: [-1e12, -1e-4],
      limit: 0,
    };
    expect(solveControl({ ...rows, cost: 1, upper: [Infinity, 5e-5] })).toMatchObject({
      status: "infeasible",
      worstRow: 1,
    });
  });
});

describe("a best effort between rows nine orders of magnitude apart", () => {
  it("reaches the planted least shortfall", () => {
    const random = createRandom(5);
    for (let count = 0; count < 60; count++) {
      const [best, shortfall] = [random.normal(), random.decades(-5, 0)];
      // The first two pull against each other, and the strong third is slack.
      const effects = [random.decades(-9, -3), -random.decades(-9, -3), random.pick([1, -1])];
      const result = solveControl({
        forcedResponse: effects.map((effect) => [effect]),
        cost: 1,
        freeResponse: effects.map((effect, row) => (row === 2 ? 9 : -shortfall) - effect * best),
        limit: 0,
      });
      expect(result).toMatchObject({
        status: "infeasible",
        optimal: true,
        shortfall: expect.closeTo(shortfall, 11),
      });
    }
  });
});
