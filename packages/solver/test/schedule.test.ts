import { describe, expect, it } from "vitest";
import { prepareSchedule, solveQuadraticProgram, solveSchedule } from "../src/index.js";
import { createRandom, dot, form, frozen, list, randomCost } from "./random.js";

const close = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
/** One input whose effect adds up over four steps, of which only the last is at risk. */
const TANK = frozen({
  forcedResponse: list(4, (row) => list(4, (step) => (step <= row ? 1 : 0))),
  cost: [1],
  limit: 0,
  previous: [0],
});
const fill = (need, more) => solveSchedule({ ...TANK, freeResponse: [0, 0, 0, -need], ...more });

function randomProblem(random) {
  const [inputs, blocks] = [random.integer(1, 3), list(random.integer(1, 4), () => random.integer(1, 3))];
  const steps = blocks.reduce((sum, length) => sum + length);
  const each = (low, high) => list(inputs, () => random.uniform(low, high));
  const least = random.pick([0, -0.5]);
  return frozen({
    forcedResponse: list(steps, (row) =>
      list(steps * inputs, (column) => (column < (row + 1) * inputs ? random.uniform(least, 1) : 0)),
    ),
    freeResponse: list(steps, (row) => random.uniform(-0.7 * (row + 1), 1)),
    limit: 0,
    cost: randomCost(random, inputs),
    moveCost: each(0, 2),
    lower: each(-1, 0),
    upper: each(1, 2),
    rampUp: each(0.1, 1),
    rampDown: each(0.1, 1),
    previous: each(0, 1),
    blocks,
    interpolate: random.chance(0.5),
  });
}

/** The same problem with a variable for every step, and the blocks written as equalities. */
function solveUnblocked(problem, shortfall) {
  const { forcedResponse, cost, moveCost, previous, blocks, interpolate } = problem;
  const [inputs, size] = [cost.length, forcedResponse[0].length];
  const move = (index) => list(size, (column) => (column === index) - (column === index - inputs));
  const before = (index) => previous[index] ?? 0;
  const rows = [...forcedResponse];
  const floors = problem.freeResponse.map((free) => -free - shortfall);
  const between = (row, low, high) => (
    rows.push(
      row,
      row.map((value) => -value),
    ),
    floors.push(low, -high)
  );
  const inside = blocks.flatMap((length) => list(length * inputs, (index) => index >= inputs));
  const hessian = list(size, (a) =>
    list(size, (b) => (a - (a % inputs) === b - (b % inputs) ? 2 * cost[a % inputs][b % inputs] : 0)),
  );
  for (let index = 0; index < size; index++) {
    const [row, input] = [move(index), index % inputs];
    between(row, before(index) - problem.rampDown[input], before(index) + problem.rampUp[input]);
    row.forEach((a, i) => row.forEach((b, j) => (hessian[i][j] += 2 * moveCost[input] * a * b)));
    if (!inside[index]) continue;
    const level = interpolate ? -before(index - inputs) : 0;
    between(
      interpolate ? row.map((value, column) => value - move(index - inputs)[column]) : row,
      level,
      level,
    );
  }
  const [lower, upper] = [problem.lower, problem.upper].map((bounds) =>
    list(size, (index) => bounds[index % inputs]),
  );
  const linear = list(size, (index) => -2 * moveCost[index % inputs] * before(index));
  return solveQuadraticProgram({ hessian, linear, rows, floors, lower, upper });
}

describe("a schedule", () => {
  it("spreads the effort evenly when nothing limits it", () => {
    expect(fill(8)).toMatchObject({
      status: "feasible",
      inputs: list(4, () => close([2])),
      cost: expect.closeTo(16, 9),
    });
  });

  it("ramps from the previous input, and names the ramp that binds", () => {
    const { inputs, active } = fill(11, { rampUp: 1, previous: [1] });
    expect(inputs.flat()).toEqual(close([2, 3, 3, 3]));
    expect(active).toContainEqual({ kind: "rampUp", index: 0, multiplier: expect.any(Number) });
  });

  it("withdraws no faster than the ramp allows", () => {
    const { inputs, active } = fill(0, { rampDown: 2, previous: [5] });
    expect(inputs.flat()).toEqual(close([3, 1, 0, 0]));
    expect(active.map(({ kind, index }) => [kind, index])).toEqual([
      ["rampDown", 0],
      ["rampDown", 1],
    ]);
  });

  it("holds through a block, or moves evenly through it", () => {
    expect(fill(99, { rampUp: 1, blocks: [1, 3] }).inputs.flat()).toEqual(close([1, 2, 2, 2]));
    const result = fill(99, { rampUp: 1, blocks: [1, 3], interpolate: true });
    expect(result).toMatchObject({
      status: "infeasible",
      action: close([1, 4]),
      shortfall: expect.closeTo(89, 7),
    });
    expect(result.inputs.flat()).toEqual(close([1, 2, 3, 4]));
  });

  it("obeys a bound that drops below the previous input, whatever the ramp", () => {
    const schedule = prepareSchedule({
      forcedResponse: TANK.forcedResponse,
      cost: 1,
      lower: 0,
      upper: 9,
      rampDown: 1,
    });
    expect(
      schedule.solve({ freeResponse: [0, 0, 0, -1], limit: 0, previous: [8], upper: 0 }).inputs.flat(),
    ).toEqual([0, 0, 0, 0]);
  });

  it("keeps an input with no ramp where it is", () => {
    expect(fill(99, { rampUp: 0, rampDown: 0, previous: [2] }).inputs.flat()).toEqual([2, 2, 2, 2]);
  });

  it("softens the limit but not the ramp", () => {
    const result = fill(99, { rampUp: 1, soften: { quadratic: 1e6 } });
    expect([result.status, result.inputs.flat()]).toEqual(["softened", close([1, 2, 3, 4])]);
  });

  it("matches the problem written out step by step, and no plan has a smaller shortfall", () => {
    const random = createRandom(1);
    const seen = { feasible: 0, infeasible: 0 };
    for (let count = 0; count < 250; count++) {
      const problem = randomProblem(random);
      const { status, optimal, shortfall, inputs, predicted, cost } = solveSchedule(problem);
      seen[status]++;
      expect(optimal).toBe(true);
      expect(predicted).toEqual(
        close(
          problem.forcedResponse.map((row, index) => problem.freeResponse[index] + dot(row, inputs.flat())),
        ),
      );
      expect(cost).toBeCloseTo(
        inputs.reduce((sum, input) => sum + form(problem.cost, input), 0),
        9,
      );
      expect(inputs.flat()).toEqual(close(solveUnblocked(problem, shortfall).solution, 4));
      if (status === "infeasible")
        expect(solveUnblocked(problem, shortfall - 1e-6).status).toBe("infeasible");
    }
    expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(40);
  });

  it.each([
    [{ blocks: [1, 2] }, /blocks must sum to the 4 steps.*sum to 3/],
    [{ blocks: [1.5, 2.5] }, /blocks\[0\] must be a whole number/],
    [{ cost: [1, 1, 1] }, /forcedResponse must have 3 columns for each step/],
    [{ rampUp: -1 }, /rampUp must be at least 0/],
    [{ rampDown: [NaN] }, /rampDown\[0\]/],
    [{ previous: undefined, rampUp: 1 }, /previous must be an array/],
    [{ previous: undefined, moveCost: 1 }, /previous must be an array/],
    [{ previous: [NaN] }, /previous\[0\]/],
    [{ interpolate: "yes" }, /interpolate must be true or false/],
  ])("refuses %j", (change, message) => {
    expect(() => fill(1, change)).toThrow(message);
  });
});
