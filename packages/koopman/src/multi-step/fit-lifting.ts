import { solveLower, solveUpper } from "../algebra/cholesky.js";
import { symmetricEigen } from "../algebra/decompositions.js";
import { orthonormalize } from "../algebra/orthonormalize.js";
import {
  addScaledRows,
  gram,
  multiply,
  multiplyTransposed,
  scaleColumns,
  transpose,
  type Rows,
} from "../algebra/rows.js";
import { accumulate, observability } from "../responses.js";
import { rootStepWeights, type Problem } from "./problem.js";
import type { Projection } from "./projection.js";
import type { Dynamics } from "./realize.js";
import { fitRidge } from "./ridge.js";
import { moveEffects } from "./step-responses.js";
import type { Summary } from "./summary.js";

/** What one unit of each move adds to the targets under a model, given `powers` = C, C A, …. */
export function modelEffects(problem: Problem, powers: Rows, B: Rows): Rows {
  return moveEffects(problem, transpose(accumulate(multiply(powers, B), problem.stateCount)));
}

/**
 * The map from the features to g₀ that minimises the multi-step error under given A, B and C. It regresses
 * the canonical variates of the free responses one by one, so that what the features predict well, such as
 * the first steps, is not shrunk for the sake of what they predict badly.
 */
export function fitLifting(
  problem: Problem,
  { featureFactor }: Summary,
  system: Dynamics & Projection,
  ridge: number | "auto",
): Rows {
  const { features, moveSizes, targets, samples, horizon } = problem;
  const { A, B, C, lower, basis } = system;
  const readers = scaleColumns(basis, rootStepWeights(problem));
  const effects = multiplyTransposed(readers, modelEffects(problem, observability(A, C, horizon), B));
  const free = addScaledRows(multiply(readers, targets), -1, multiply(effects, moveSizes, samples.length));

  // With the intercept first, the other rows of the basis are the centred and whitened free responses.
  const white = orthonormalize([features[0], ...free]);
  const centred = white.basis.slice(1);
  const explained = multiplyTransposed(centred, features).map((row) => solveLower(featureFactor, row));
  const { vectors } = symmetricEigen(gram(explained));
  const canonical = fitRidge(features, multiply(vectors, centred), samples, ridge);
  const intercept = Float64Array.from(features, (_, k) => Number(k === 0));
  const coefficients = multiply(white.lower.slice(1), [
    intercept,
    ...multiply(transpose(vectors), canonical),
  ]);
  return transpose(transpose(coefficients).map((column) => solveUpper(lower, column)));
}
