import { solveLower } from "../algebra/cholesky.js";
import { addScaledRows, dot, multiply, multiplyTransposed, transpose, type Rows } from "../algebra/rows.js";
import type { Problem } from "./problem.js";
import { moveEffects, type StepEstimate } from "./step-responses.js";

/** All that the data say about A, B and C, in a size that does not grow with them. */
export interface Summary extends StepEstimate {
  /** The Cholesky factor that whitens the features. */
  readonly featureFactor: Rows;
  /** The part of the free responses that the features explain: a trajectory for each whitened feature. */
  readonly freeResponses: Rows;
  /** The weighted squared error that no dynamics can remove. */
  readonly leastError: number;
}

/** Adds the free responses to the estimate of the forced ones. The problem's tails must be complete. */
export function summarize(problem: Problem, estimate: StepEstimate): Summary {
  const { features, moveSizes, targets, stepWeights, stateCount } = problem;
  const { featureFactor } = estimate.stretches[estimate.stretches.length - 1];
  const whiten = (rows: Rows): Rows =>
    multiplyTransposed(rows, features).map((row) => solveLower(featureFactor, row));
  const whiteTargets = whiten(targets);
  const unexplained = targets.reduce(
    (sum, row, k) =>
      sum + stepWeights[Math.floor(k / stateCount)] * (dot(row, row) - dot(whiteTargets[k], whiteTargets[k])),
    0,
  );
  const effects = moveEffects(problem, estimate.stepResponses);
  const forced = multiply(transpose(whiten(moveSizes), features.length), effects, targets.length);
  return {
    ...estimate,
    featureFactor,
    freeResponses: addScaledRows(transpose(whiteTargets), -1, forced),
    leastError: Math.max(0, unexplained - estimate.explainedByInputs),
  };
}
