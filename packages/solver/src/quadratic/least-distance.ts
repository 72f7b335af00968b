import { callQuadprog, type QuadprogOutcome } from "./call-quadprog.js";

/** With `strained`, the point is a compromise between constraints that conflict, if only by rounding. */
export type LeastDistance = QuadprogOutcome & { readonly strained?: boolean };

/** Just above the angle, about 4e-8, below which quadprog takes two constraints to be dependent. */
const GIVE = 1e-7;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * Gives each constraint a variable of its own that lets it yield a little, so that none depends on the others and
 * quadprog can neither cycle nor refuse. Raising each floor by what it yielded, as in the method of multipliers,
 * takes the error out again.
 */
export function solveYielding(
  normals: readonly (readonly number[])[],
  floors: readonly number[],
): LeastDistance {
  const size = normals[0].length;
  const extended = normals.map((normal, row) => [
    ...normal,
    ...floors.map((_, other) => (other === row ? GIVE : 0)),
  ]);
  let yielded = floors.map(() => 0);
  for (let pass = 1; ; pass++) {
    const outcome = callQuadprog(
      extended,
      floors.map((floor, row) => floor + yielded[row]),
    );
    if (outcome.status !== "optimal") return { status: "stalled" };
    const point = outcome.point.slice(0, size);
    const next = outcome.point.slice(size).map((value) => GIVE * value);
    const rounding = 1e-13 * Math.hypot(...point);
    const strained = next.some((value, row) => value - yielded[row] > rounding);
    if (!strained || pass === 4) return { ...outcome, point, strained };
    yielded = next;
  }
}

/**
 * min ½‖y‖² subject to normals[i]·y ≥ floors[i], for unit normals. `reach` is a known lower bound on ‖y‖.
 * quadprog's refusal is believed only if it stands with every constraint eased by a distinct, visible amount.
 */
export function solveLeastDistance(
  normals: readonly (readonly number[])[],
  floors: readonly number[],
  reach: number,
): LeastDistance {
  const outcome = callQuadprog(normals, floors);
  if (outcome.status === "optimal") return outcome;
  const ease = 1e-6 * floors.reduce((most, floor) => Math.max(most, floor), reach);
  const eased = floors.map((floor, row) => floor - ease * (1 + ((row * GOLDEN_RATIO) % 1)));
  return callQuadprog(normals, eased).status === "infeasible"
    ? { status: "infeasible" }
    : solveYielding(normals, floors);
}
