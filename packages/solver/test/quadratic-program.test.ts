import quadprog from "quadprog";
import { describe, expect, it, vi } from "vitest";
import { faultOf } from "../../../bench/src/planted/judge.js";
import { difficultyOf, plantProgram } from "../../../bench/src/planted/program.js";
import { solveQuadraticProgram } from "../src/index.js";
import { callQuadprog } from "../src/quadratic/call-quadprog.js";
import { createRandom, frozen } from "./random.js";

function expectSolution(program, expected) {
  const result = solveQuadraticProgram(frozen(program));
  expect(result.status).toBe("optimal");
  expected.forEach((value, index) => expect(result.solution[index] / value).toBeCloseTo(1, 9));
  return result;
}

describe("inputs that break other solvers", () => {
  it("gives 1e-4 for min (u − 1)² with |u| ≤ 1e-4, as bounds or as rows", () => {
    const cost = { hessian: [2], linear: [-2] };
    expect(solveQuadraticProgram({ ...cost, lower: -1e-4, upper: 1e-4 }).solution).toEqual([1e-4]);
    expectSolution({ ...cost, rows: [[1], [-1]], floors: -1e-4 }, [1e-4]);
  });

  it("finds u ≤ 0 and u ≥ 1e-4 infeasible, and offers no solution", () => {
    for (const constraints of [
      { rows: [[-1], [1]], floors: [0, 1e-4] },
      { lower: 1e-4, upper: 0 },
      { rows: [[1]], floors: 1e-4, upper: 0 },
    ])
      expect(solveQuadraticProgram({ hessian: [2], ...constraints })).toEqual({ status: "infeasible" });
  });

  it("sees that small conflict beside a variable of a million", () => {
    const rows = [
      [-1, 0],
      [1, 0],
      [0, 1],
    ];
    expect(solveQuadraticProgram({ hessian: [1, 1], rows, floors: [0, 1e-4, 1e6] }).status).toBe(
      "infeasible",
    );
  });

  it("leaks no state from an infeasible solve into the next", () => {
    solveQuadraticProgram({ hessian: [2], rows: [[-1], [1]], floors: [0, 1e-4] });
    expectSolution({ hessian: [2], rows: [[1]], floors: [0.5] }, [0.5]);
  });

  it("counts from 0: the first variable and the first row matter", () => {
    expectSolution(
      {
        hessian: [
          [1, 0],
          [0, 1],
        ],
        rows: [
          [1, 0],
          [0, 1],
        ],
        floors: [3, 4],
      },
      [3, 4],
    );
  });

  it("returns on a constraint that is listed twice", () => {
    expectSolution(
      {
        hessian: [1, 1],
        rows: [
          [0.5, 0.2],
          [0.5, 0.2],
        ],
        floors: 80,
      },
      [40 / 0.29, 16 / 0.29],
    );
  });

  it("stops quadprog when it cycles", () => {
    // Scaling the floors to 1 prevents every cycle that is known, so it is undone on the way in.
    const { solveQP } = quadprog;
    let reads = 0;
    const unscaled = (floor) => ({ valueOf: () => (reads++, 22 * floor) });
    const spy = vi
      .spyOn(quadprog, "solveQP")
      .mockImplementation((hessian, linear, rows, floors, ...rest) =>
        solveQP(hessian, linear, rows, floors.map(unscaled), ...rest),
      );
    const outcome = callQuadprog(
      [
        [0.6, 0.5],
        [0.6, 0.5],
      ],
      [22, 22],
    );
    spy.mockRestore();
    expect(outcome).toEqual({ status: "stalled" });
    expect(reads).toBeGreaterThan(100);
  });

  it("accepts rows near 1e-5 and a Hessian of 1e8·I", () => {
    expectSolution({ hessian: [1, 1], rows: [[1e-5, 2e-5]], floors: 1e-3 }, [20, 40]);
    expectSolution({ hessian: [1e8, 1e8], rows: [[1, 2]], floors: 100 }, [20, 40]);
    expectSolution({ hessian: [1e8, 1e8], rows: [[1e-5, 2e-5]], floors: 1e-3 }, [20, 40]);
  });

  it("accepts equal lower and upper bounds", () => {
    const program = {
      hessian: [
        [2, 1],
        [1, 2],
      ],
      rows: [[1, 1]],
      floors: 1,
      lower: [0.3, 0],
      upper: [0.3, 5],
    };
    expect(expectSolution(program, [0.3, 0.7]).solution[0]).toBe(0.3);
  });

  it("accepts a Hessian that is asymmetric by rounding", () => {
    expectSolution(
      {
        hessian: [
          [2, 1],
          [1 + 2e-16, 2],
        ],
        linear: [-3, -3],
      },
      [1, 1],
    );
  });

  it("ignores a row of zeros that holds, and is infeasible on one that does not", () => {
    expectSolution({ hessian: [1], linear: [-1], rows: [[0]], floors: 0 }, [1]);
    expect(solveQuadraticProgram({ hessian: [1], rows: [[0]], floors: 1e-12 }).status).toBe("infeasible");
  });
});

describe("bad input", () => {
  const good = { hessian: [1, 1], rows: [[1, 1]], floors: [1] };
  it.each([
    [{ rows: [[1, NaN]] }, /rows\[0\]\[1\] must be finite, but is NaN/],
    [{ floors: [NaN] }, /floors\[0\]/],
    [{ floors: [Infinity] }, /floors\[0\]/],
    [{ floors: undefined }, /floors must have length 1/],
    [{ rows: [[1]] }, /rows\[0\] must have length 2, but has length 1/],
    [{ linear: [1, Infinity] }, /linear\[1\]/],
    [{ lower: NaN }, /lower/],
    [{ upper: [1, "2"] }, /upper\[1\] must be a number, but is the text "2"/],
    [{ hessian: [] }, /hessian is empty/],
    [{ hessian: [1, 0] }, /hessian\[1\] must be finite and above 0/],
    [
      {
        hessian: [
          [1, 2],
          [2, 1],
        ],
      },
      /hessian must be positive definite/,
    ],
    [
      {
        hessian: [
          [1, 1],
          [1, 1],
        ],
      },
      /hessian must be positive definite/,
    ],
    [
      {
        hessian: [
          [-1, 0],
          [0, 1],
        ],
      },
      /hessian must be positive definite/,
    ],
    [
      {
        hessian: [
          [1, 0.5],
          [0, 1],
        ],
      },
      /hessian must be symmetric/,
    ],
  ])("refuses %j", (change, message) => {
    expect(() => solveQuadraticProgram({ ...good, ...change })).toThrow(message);
  });
});

describe("equalities and two-sided rows", () => {
  it("gives an equality's multiplier the sign of the optimum's slope", () => {
    for (const value of [2, -2]) {
      const { active } = expectSolution({ hessian: 1, equalities: { rows: [[1, 1]], values: value } }, [
        value / 2,
        value / 2,
      ]);
      expect(active).toEqual([{ kind: "equality", index: 0, multiplier: expect.closeTo(value / 2, 12) }]);
    }
  });

  it("names the side of a row that binds", () => {
    const program = { hessian: 1, rows: [[1, 1]], floors: 2, ceilings: 4 };
    expect(expectSolution(program, [1, 1]).active).toMatchObject([{ kind: "row" }]);
    expect(expectSolution({ ...program, linear: [-9, -9] }, [2, 2]).active).toEqual([
      { kind: "ceiling", index: 0, multiplier: expect.closeTo(7, 12) },
    ]);
    expectSolution({ hessian: 1, rows: [[1, 1]], ceilings: -2 }, [-1, -1]);
  });

  it("accepts equalities that repeat each other up to rounding, and no others", () => {
    const solve = (last) =>
      solveQuadraticProgram({
        hessian: 1,
        equalities: {
          rows: [
            [1, 0],
            [0, 1],
            [1, 1],
          ],
          values: [0.1, 0.2, last],
        },
      }).status;
    expect([0.3, 0.3 + 1e-8, 0.3 - 1e-8].map(solve)).toEqual(["optimal", "infeasible", "infeasible"]);
    expect(solveQuadraticProgram({ hessian: 1, rows: [[1]], floors: 2, ceilings: 1 }).status).toBe(
      "infeasible",
    );
  });
});

describe("planted programmes", () => {
  it("gives the right status and a true optimum on 3,000, of every difficulty", () => {
    const random = createRandom(1);
    const wrong = [];
    for (let count = 0; count < 3000; count++) {
      const kind = difficultyOf(count);
      const planted = plantProgram(random, kind);
      const result = solveQuadraticProgram(planted.program);
      // Nearly parallel rows under a condition number of 1e6 leave the optimum itself this uncertain.
      const allowed = 1e-8 * (kind.degenerate ? 100 : 1) * (kind.badlyScaled ? 1000 : 1);
      const far = !kind.priced && result.solution && !(planted.distance(result.solution) <= allowed);
      const fault = faultOf(planted, result) ?? (far ? "far from the optimum" : undefined);
      if (fault) wrong.push({ count, kind, fault });
    }
    expect(wrong).toEqual([]);
  });

  it("are judged wrong when the answer is moved or its multipliers are", () => {
    const planted = plantProgram(createRandom(3), {});
    const result = solveQuadraticProgram(planted.program);
    const moved = { ...result, solution: result.solution.map((value) => value + 1e-6) };
    const doubled = { ...result, active: result.active.map((a) => ({ ...a, multiplier: 2 * a.multiplier })) };
    expect([result, moved, doubled].map((answer) => faultOf(planted, answer) === undefined)).toEqual([
      true,
      false,
      false,
    ]);
  });
});
