import quadprog from "quadprog";

/** The shortest point, and the multipliers that make it up: point = Σ multipliers[i]·normals[i]. */
export type LeastDistance =
  | { readonly status: "optimal"; readonly point: number[]; readonly multipliers: number[] }
  | { readonly status: "infeasible" | "stalled" };

const CAP_REACHED = new Error("quadprog reached its cap on passes.");

/** quadprog has no cap and can cycle for ever. It reads every floor on each pass, so one floor counts its reads. */
function capPasses(floors: number[], passes: number): void {
  const first = floors[1];
  let left = passes;
  Object.defineProperty(floors, 1, {
    get(): number {
      if (left-- < 0) throw CAP_REACHED;
      return first;
    },
  });
}

/** Whether the multipliers prove the point optimal. Dependent constraints can spoil both without a message. */
function isStationary(
  normals: readonly (readonly number[])[],
  point: number[],
  multipliers: number[],
): boolean {
  let length = 0;
  let residual = 0;
  for (let column = 0; column < point.length; column++) {
    let sum = -point[column];
    for (let row = 0; row < normals.length; row++)
      sum += Math.max(multipliers[row], 0) * normals[row][column];
    length += point[column] ** 2;
    residual += sum * sum;
  }
  return residual <= 1e-14 * length && length < Infinity;
}

/**
 * min ½‖y‖² subject to normals[i]·y ≥ floors[i], for unit normals. This is the only call to quadprog.
 *
 * quadprog's thresholds are absolute, so it only ever sees this form, scaled so that the largest floor is 1.
 * It gets fresh one-based copies, because it overwrites its arguments.
 */
export function solveLeastDistance(
  normals: readonly (readonly number[])[],
  floors: readonly number[],
): LeastDistance {
  const size = normals[0].length;
  const scale = floors.reduce((most, floor) => Math.max(most, floor), Number.MIN_VALUE);
  const identity: number[][] = [[]];
  const constraints: number[][] = [[]];
  const linear = [0];
  for (let column = 0; column < size; column++) {
    const unitRow = [0];
    for (let other = 0; other < size; other++) unitRow.push(other === column ? 1 : 0);
    identity.push(unitRow);
    const entries = [0];
    for (const normal of normals) entries.push(normal[column]);
    constraints.push(entries);
    linear.push(0);
  }
  const scaled = [0];
  for (const floor of floors) scaled.push(floor / scale);
  capPasses(scaled, 50 + 10 * (size + floors.length));

  try {
    const { solution, Lagrangian, message } = quadprog.solveQP(
      identity,
      linear,
      constraints,
      scaled,
      0,
      [0, 1],
    );
    if (message !== "") return { status: "infeasible" };
    const point = solution.slice(1);
    const multipliers = Lagrangian.slice(1);
    if (!isStationary(normals, point, multipliers)) return { status: "stalled" };
    for (let column = 0; column < size; column++) point[column] *= scale;
    for (let row = 0; row < floors.length; row++) multipliers[row] *= scale;
    return { status: "optimal", point, multipliers };
  } catch (error) {
    if (error === CAP_REACHED) return { status: "stalled" };
    throw error;
  }
}
