import { solveUpper } from "../algebra/cholesky.js";
import { symmetricEigen } from "../algebra/decompositions.js";
import {
  addScaledRows,
  gram,
  multiply,
  multiplyTransposed,
  scaleColumns,
  transpose,
  zeros,
  type Rows,
} from "../algebra/rows.js";
import { accumulate, observability } from "../responses.js";
import { rootStepWeights, type Problem } from "./problem.js";
import type { Projection } from "./projection.js";
import type { Dynamics } from "./realize.js";
import { fitRidge } from "./ridge.js";

/** What one unit of each move adds to the targets, given `powers` = C, C A, …: a row for each move. */
export function moveEffects({ moves, stateCount, targets }: Problem, powers: Rows, B: Rows): Rows {
  const stepResponses = transpose(accumulate(multiply(powers, B), stateCount));
  const effects = zeros(moves.length, targets.length);
  for (const [k, { step, input }] of moves.entries()) {
    const start = (step + 1) * stateCount;
    effects[k].set(stepResponses[input].subarray(0, targets.length - start), start);
  }
  return effects;
}

/**
 * The map from the features to g₀ that minimises the multi-step error under given A, B and C. It regresses
 * the principal components of the free responses one by one, so that each can be shrunk as far as it needs.
 */
export function fitLifting(problem: Problem, system: Dynamics & Projection, ridge: number | "auto"): Rows {
  const { features, moveSizes, targets, samples, horizon } = problem;
  const { A, B, C, lower, basis } = system;
  const readers = scaleColumns(basis, rootStepWeights(problem));
  const effects = multiplyTransposed(readers, moveEffects(problem, observability(A, C, horizon), B));
  const free = addScaledRows(multiply(readers, targets), -1, multiply(effects, moveSizes, samples.length));

  const centred = addScaledRows(multiply(multiplyTransposed(free, [features[0]]), [features[0]]), -1, free);
  const { vectors } = symmetricEigen(gram(centred));
  const coefficients = fitRidge(features, multiply(vectors, free), samples, ridge);
  return transpose(multiply(transpose(coefficients), vectors).map((row) => solveUpper(lower, row)));
}
