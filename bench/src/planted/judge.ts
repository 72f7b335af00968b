import type { QuadraticResult } from "@drefc/solver";
import type { Planted } from "./program.js";
import { dot } from "./random.js";

const TOLERANCE = 1e-9;

const sizeOf = (row: readonly number[], x: readonly number[]): number =>
  row.reduce((sum, value, index) => sum + Math.abs(value * x[index]), 0);

/** What is wrong with a result, or undefined if nothing is. It shares no code with the solver's own check. */
export function faultOf({ program, optimum }: Planted, result: QuadraticResult): string | undefined {
  const expected = optimum ? "optimal" : "infeasible";
  if (result.status !== expected) return `${result.status} for ${expected}`;
  if (result.status !== "optimal" || !optimum) return undefined;
  const { hessian, linear, rows, floors, ceilings, equalities, lower, upper } = program;
  const x = result.solution;
  if (x.some((value, index) => !(value >= lower[index] && value <= upper[index]))) return "a bound is broken";

  const misses = (row: readonly number[], level: number, gap: number): boolean =>
    gap > TOLERANCE * (Math.abs(level) + sizeOf(row, x)) + 1e-18 * Math.hypot(...row);
  const broken = (row: readonly number[], floor: number, ceiling: number): boolean =>
    misses(row, floor, floor - dot(row, x)) || misses(row, ceiling, dot(row, x) - ceiling);
  if (rows.some((row, index) => broken(row, floors[index], ceilings[index]))) return "a row is broken";
  if (equalities.rows.some((row, index) => broken(row, equalities.values[index], equalities.values[index])))
    return "an equality is broken";

  const slopes = hessian.map((row, index) => dot(row, x) + linear[index]);
  const terms = hessian.map((row, index) => sizeOf(row, x) + Math.abs(linear[index]));
  for (const { kind, index, multiplier } of result.active) {
    const bounded = kind === "lower" || kind === "upper";
    const row = bounded
      ? x.map((_, other) => Number(other === index))
      : (kind === "equality" ? equalities.rows : rows)[index];
    const level = { row: floors, ceiling: ceilings, equality: equalities.values, lower, upper }[kind][index];
    if (kind !== "equality" && !(multiplier > 0)) return "a multiplier is not positive";
    if (misses(row, level, Math.abs(dot(row, x) - level))) return "an active constraint is slack";
    const force = kind === "ceiling" || kind === "upper" ? -multiplier : multiplier;
    row.forEach((value, column) => {
      slopes[column] -= force * value;
      terms[column] += Math.abs(force * value);
    });
  }
  if (slopes.some((slope, column) => Math.abs(slope) > TOLERANCE * terms[column] + 1e-18))
    return "the gradient is not balanced";

  const objective = (at: readonly number[]): number =>
    hessian.reduce((sum, row, index) => sum + at[index] * (dot(row, at) / 2 + linear[index]), 0);
  const scale = hessian.reduce(
    (sum, row, index) => sum + Math.abs(optimum[index]) * sizeOf(row, optimum),
    sizeOf(linear, optimum),
  );
  return objective(x) - objective(optimum) > 1e-7 * scale + 1e-12 * Math.hypot(...terms) * Math.hypot(...x)
    ? "the planted point is cheaper"
    : undefined;
}
