import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";
import { expect } from "vitest";

export const column = (values) => values.map((value) => [value]);
export const range = (count) => [...Array(count).keys()];
export const apply = (matrix, vector) =>
  matrix.map((row) => row.reduce((sum, x, k) => sum + x * vector[k], 0));
export const normalSource = (seed) => randomNormal.source(new XSadd(seed).random)();

/** Makes any mutation throw. */
export function frozen(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  const [left, right] = [[actual].flat(3), [expected].flat(3)];
  expect(left).toHaveLength(right.length);
  expect(Math.max(0, ...left.map((value, k) => Math.abs(value - right[k])))).toBeLessThanOrEqual(tolerance);
}

/** A damped oscillation and a lag, of which one mixture is measured. */
export const THIRD_ORDER = {
  A: [
    [0.9, 0.2, 0],
    [-0.2, 0.9, 0.1],
    [0, 0, 0.7],
  ],
  B: [
    [0.5, 0],
    [0, 0.2],
    [1, -1],
  ],
  C: [[1, 0, 0.3]],
};

export function simulate({ A, B, C }, start, inputs) {
  const hidden = [start];
  for (const input of inputs) hidden.push(apply(A, hidden.at(-1)).map((x, k) => x + apply(B, input)[k]));
  return { states: hidden.map((state) => apply(C, state)), algebraics: hidden, inputs };
}

/** Random starts and inputs. The algebraic variables are the hidden state. */
export function episodesOf(system, { count = 20, steps = () => 30, seed = 1, noise = 0, held = false } = {}) {
  const normal = normalSource(seed);
  const draw = (size) => range(size).map(() => normal());
  const noisy = (rows) => rows.map((row) => row.map((value) => value + noise * normal()));
  return range(count).map((index) => {
    const first = draw(system.B[0].length);
    const inputs = range(steps(index)).map(() => (held ? first : draw(first.length)));
    const { states, algebraics } = simulate(system, draw(system.A.length), inputs);
    return { states: noisy(states), algebraics: noisy(algebraics), inputs };
  });
}

/** The true response to each held unit input, by step and input. */
export function heldResponseOf(system, horizon) {
  const units = system.B[0].map((_, i, row) => row.map((_, k) => Number(k === i)));
  const rest = system.A.map(() => 0);
  const runs = units.map((unit) => simulate(system, rest, Array(horizon).fill(unit)).states.slice(1).flat());
  return runs[0].map((_, row) => runs.map((run) => run[row]));
}

/** x⁺ = 0.9 x, y⁺ = 0.5 y + x²: nonlinear, but linear in (x, y, x²). */
export function slowManifold(count, seed = 1) {
  const normal = normalSource(seed);
  return range(count).map(() => {
    const states = [[normal(), normal()]];
    for (let k = 0; k < 12; k++) states.push([0.9 * states[k][0], 0.5 * states[k][1] + states[k][0] ** 2]);
    return { states };
  });
}

/** A model that observes its state directly. */
export function modelOf(A, B = A.map(() => [])) {
  const C = A.map((row, i) => row.map((_, j) => Number(i === j)));
  const counts = { stateCount: A.length, algebraicCount: 0, inputCount: B[0].length };
  return { formatVersion: 1, ...counts, observable: { kind: "delays", lags: 0 }, A, B, C };
}
