import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import * as solver from "../src/index.js";

const {
  prepareControl,
  prepareSchedule,
  solveControl,
  solveQuadraticProgram,
  solveScenarios,
  solveSchedule,
} = solver;
const model = { forcedResponse: [[1]], cost: [1] };
const situation = { freeResponse: [0], limit: 2 };
const problem = { ...model, ...situation };
const normal = { weights: [1], means: [0], stdDevs: [1] };
const options = { confidence: 0.95, gamma: 0.01 };

describe("a key that would be ignored", () => {
  it.each([
    [() => prepareControl({ ...model, margin: 0.5 }), /"margin".*goes in prepareControl\(model\).solve/],
    [() => prepareControl({ ...model, margn: 0.5 }), /Did you mean "margin"\?.*solve/],
    [() => prepareSchedule({ ...model, previous: [0] }), /"previous".*prepareSchedule\(model\).solve/],
    [
      () => prepareControl(model).solve({ ...situation, soften: { linear: 1 } }),
      /"soften".*part of the model/,
    ],
    [() => prepareSchedule(model).solve({ ...situation, rampUp: 1 }), /"rampUp".*part of the model/],
    [() => solveControl({ ...problem, uper: 1 }), /unknown key "uper". Did you mean "upper"/],
    [() => solveControl({ ...problem, rampUp: 1 }), /"rampUp".*solveSchedule/],
    [() => solveControl({ ...problem, errors: [1] }), /"errors".*solveScenarios/],
    [() => solveControl({ ...problem, gamma: 1 }), /"gamma".*robustMargin/],
    [() => solveControl({ ...problem, soften: { quadratic: 1, liner: 1 } }), /soften.*Did you mean "linear"/],
    [() => solveSchedule({ ...problem, steps: 1 }), /"steps".*solveControl/],
    [() => solveScenarios({ ...problem, errors: [1], confidense: 0.5 }), /Did you mean "confidence"/],
    [() => solveScenarios({ ...problem, errors: [1], ceiling: 5 }), /"ceiling"/],
    [() => solveQuadraticProgram({ hessian: [1], rows: [[1]], floor: 1 }), /Did you mean "floors"/],
    [() => solveQuadraticProgram({ hessian: [1], floors: 1 }), /there are none/],
    [() => solveQuadraticProgram({ hessian: [1], equalities: { rows: [[1]], value: 1 } }), /"values"/],
    [() => solver.robustMargin(normal, { ...options, metod: "paper" }), /Did you mean "method"/],
    [() => solver.robustMarginValue(normal, { ...options, margin: 1 }), /"margin"/],
    [() => solver.robustMargin({ ...normal, gamma: 1 }, options), /"gamma".*options/],
    [() => solver.gammaForMargin(normal, { ...options, margin: 2 }), /"gamma"/],
    [() => solver.worstCaseExceedance(normal, { gamma: 1, margin: 2, method: "paper" }), /"method"/],
  ])("is refused, case %#", (call, message) => {
    expect(call).toThrow(message);
  });

  it("passes when it comes with the rest of a result", () => {
    const found = solver.robustMargin(normal, { center: normal, distancesSquared: [0.01], ...options });
    expect(solver.worstCaseExceedance(normal, { ...found, gamma: 0.01 })).toBeCloseTo(0.05, 8);
    expect(solver.gammaForMargin(normal, { ...found, confidence: 0.95 })).toBeCloseTo(0.01, 8);
    expect(solveControl({ ...problem, ...found }).action[0]).toBeCloseTo(2 + found.margin, 12);
    expect(() => prepareControl({ ...model, ...found })).toThrow(/"margin"/);
  });
});

describe("short forms", () => {
  it("takes one cost for all inputs, and counts them from the other fields", () => {
    const wide = { forcedResponse: [[1, 1, 1, 1]], cost: 1, freeResponse: [0], limit: 4 };
    expect(solveControl(wide).cost).toBeCloseTo(4, 12);
    const steps = (more) => solveSchedule({ ...wide, ...more }).inputs.length;
    expect([{}, { upper: [9, 9] }, { previous: [0, 0] }, { blocks: [1] }].map(steps)).toEqual([4, 2, 2, 1]);
  });

  it.each([
    ["typed arrays", (rows) => rows.map((row) => Float64Array.from(row)), (list) => Int32Array.from(list)],
    ["ml-matrix", (rows) => new Matrix(rows), (list) => Matrix.columnVector(list)],
  ])("takes %s for every matrix and list", (_, matrix, vector) => {
    const square = [
      [2, 1],
      [1, 3],
    ];
    const convert = (plain) =>
      Object.fromEntries(
        Object.entries(plain).map(([key, value]) => [
          key,
          (Array.isArray(value[0]) ? matrix : vector)(value),
        ]),
      );
    const control = {
      forcedResponse: square,
      cost: square,
      upper: [1, 9],
      freeResponse: [0, 1],
      limit: [5, 6],
      margin: [1, 0],
    };
    for (const [solve, plain] of [
      [
        solveQuadraticProgram,
        { hessian: square, linear: [1, 2], rows: square, floors: [1, 2], ceilings: [8, 9], lower: [0, 1] },
      ],
      [solveControl, { ...control, cost: [1, 2], steps: [1, 0] }],
      [solveSchedule, { ...control, previous: [0, 1], rampUp: [1, 9], blocks: [1] }],
      [solveScenarios, { ...control, errors: square }],
      [solveScenarios, { ...control, errors: [1, 2, 3] }],
    ])
      expect(solve(convert(plain))).toEqual(solve(plain));
    expect(solver.largestErrorMargin(vector([1, 3, 2]))).toBe(3);
  });
});

describe("a ceiling", () => {
  const both = {
    forcedResponse: [
      [1, 1],
      [1, 0],
    ],
    cost: 1,
    freeResponse: [0, 0],
    limit: [4, -Infinity],
  };

  it.each([solveControl, solveSchedule])("holds the response down, case %#", (solve) => {
    const result = solve({ ...both, ceiling: [Infinity, 1] });
    expect(result).toMatchObject({
      status: "feasible",
      action: [expect.closeTo(1, 12), expect.closeTo(3, 12)],
    });
    expect(result.active.map(({ kind, index }) => [kind, index])).toEqual([
      ["limit", 0],
      ["ceiling", 1],
    ]);
  });

  it("shares a shortfall with the limit when both cannot hold", () => {
    expect(solveControl({ ...both, upper: 2, ceiling: [Infinity, 1] })).toMatchObject({
      status: "infeasible",
      shortfall: expect.closeTo(0.5, 8),
    });
  });
});
