import { cholesky, solveCholesky } from "../algebra/cholesky.js";
import { leadingAxes, symmetricEigen } from "../algebra/decompositions.js";
import { gram, multiplyTransposed, transpose, zeros, type Rows } from "../algebra/rows.js";

/** The part of a model that fixes which trajectories it can make. */
export interface Dynamics {
  readonly A: Rows;
  readonly C: Rows;
}

/** A taller Hankel matrix costs more, and the refinement makes up for a shorter one. */
const HANKEL_ROWS = 40;
/** Below this share of the leading energy, a direction is rounding. */
const NO_ENERGY = 1e-13;

/**
 * The eigensystem realisation: dynamics of at most `mostOrder` whose free responses are near these
 * trajectories, from the shift structure of their Hankel matrix. Exact if such dynamics exist.
 */
export function realize(trajectories: Rows, stateCount: number, mostOrder: number): Dynamics {
  const length = trajectories[0].length / stateCount;
  const wanted = Math.min(Math.ceil(length / 2), Math.ceil(HANKEL_ROWS / stateCount));
  const blocks = Math.min(length, Math.max(wanted, Math.ceil(mostOrder / stateCount) + 1));
  const height = blocks * stateCount;
  const columns = trajectories.flatMap((trajectory) =>
    Array.from({ length: Math.max(0, trajectory.length / stateCount - blocks + 1) }, (_, shift) =>
      trajectory.subarray(shift * stateCount, shift * stateCount + height),
    ),
  );
  const axes = symmetricEigen(gram(transpose(columns)));
  const { vectors } = leadingAxes(axes, Math.min(mostOrder, height - stateCount), NO_ENERGY);
  if (vectors.length === 0) return { A: zeros(1, 1), C: zeros(stateCount, 1) };

  const earlier = vectors.map((vector) => vector.subarray(0, -stateCount));
  const later = vectors.map((vector) => vector.subarray(stateCount));
  const lower = cholesky(gram(earlier));
  return {
    A: transpose(multiplyTransposed(later, earlier).map((row) => solveCholesky(lower, row))),
    C: transpose(vectors.map((vector) => vector.subarray(0, stateCount))),
  };
}
