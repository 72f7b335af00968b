import quadprog from "quadprog";

/** The shortest point, and the multipliers that make it up: point = Σ multipliers[i]·normals[i]. */
type QuadprogOutcome =
  | { readonly status: "optimal"; readonly point: number[]; readonly multipliers: number[] }
  | { readonly status: "infeasible" | "stalled" };

/** Fills index 0. It is no integer, so that the engine stores every array as doubles from the start. */
const UNUSED = 0.5;
const CAP_REACHED = new Error("quadprog reached its cap on passes.");

/**
 * quadprog has no cap and can cycle for ever. It reads every floor on each pass, so one floor counts how often it is
 * taken as a number. A getter would do the same, but makes every read of the array slow.
 */
class CountingFloor {
  constructor(
    private readonly floor: number,
    private readsLeft: number,
  ) {}

  valueOf(): number {
    if (this.readsLeft-- < 0) throw CAP_REACHED;
    return this.floor;
  }
}

/**
 * min ½‖y‖² subject to normals[i]·y ≥ floors[i], for unit normals. This is the only call to quadprog.
 *
 * quadprog's thresholds are absolute, so it only ever sees this form, scaled so that the largest floor is 1.
 * It gets fresh one-based copies, because it overwrites its arguments. On dependent constraints both
 * `infeasible` and `optimal` can be false.
 */
export function callQuadprog(
  normals: readonly (readonly number[])[],
  floors: readonly number[],
): QuadprogOutcome {
  const size = normals[0].length;
  const scale = floors.reduce((most, floor) => Math.max(most, floor), Number.MIN_VALUE);
  const identity: number[][] = [[]];
  const constraints: number[][] = [[]];
  const linear = [UNUSED];
  for (let column = 0; column < size; column++) {
    const unitRow = [UNUSED];
    for (let other = 0; other < size; other++) unitRow.push(other === column ? 1 : 0);
    identity.push(unitRow);
    const entries = [UNUSED];
    for (const normal of normals) entries.push(normal[column]);
    constraints.push(entries);
    linear.push(0);
  }
  const scaled: { valueOf(): number }[] = [UNUSED];
  for (const floor of floors) scaled.push(floor / scale);
  scaled[1] = new CountingFloor(floors[0] / scale, 50 + 10 * (size + floors.length));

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
    for (let column = 0; column < size; column++) point[column] *= scale;
    for (let row = 0; row < floors.length; row++) multipliers[row] *= scale;
    return { status: "optimal", point, multipliers };
  } catch (error) {
    if (error === CAP_REACHED) return { status: "stalled" };
    throw error;
  }
}
