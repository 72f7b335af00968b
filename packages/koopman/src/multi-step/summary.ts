import { cholesky, solveLower, solveUpper } from "../algebra/cholesky.js";
import {
  addScaled,
  addScaledRows,
  gram,
  multiplyTransposed,
  toRows,
  transpose,
  zeros,
  type Rows,
} from "../algebra/rows.js";
import { effectiveCount } from "../samples.js";
import { factorLightly } from "./light-ridge.js";
import type { Problem } from "./problem.js";

/**
 * All that the data say about A, B and C, in a size that does not grow with them. Step responses are
 * indexed by (lag − 1) · inputCount + input.
 */
export interface Summary {
  /** The Cholesky factor that whitens the features. */
  readonly featureFactor: Rows;
  /** The part of the free responses that the features explain: a trajectory for each whitened feature. */
  readonly freeResponses: Rows;
  /** For each state, the least-squares step responses, bound to no model. */
  readonly stepResponses: Rows;
  /** The L for which other step responses s cost ‖Lᵀ(s − stepResponses)‖². */
  readonly stepFactor: Rows;
  /** The second moments of the inputs' moves. */
  readonly excitation: Rows;
  /** The same for the part of the moves that the features do not predict. */
  readonly independentExcitation: Rows;
}

/**
 * Compresses the regression. The step responses come only from the part of the inputs that the features
 * do not predict (Frisch–Waugh), so neither the final ridge nor a low order can leak into B.
 */
export function summarize(problem: Problem): Summary {
  const { samples, features, moves, moveSizes, targets, stateCount, inputCount } = problem;
  const lower = factorLightly(gram(features), effectiveCount(samples) - inputCount);
  const whiten = (rows: Rows): Rows =>
    multiplyTransposed(rows, features).map((row) => solveLower(lower, row));
  const [whiteMoves, whiteTargets] = [whiten(moveSizes), whiten(targets)];

  const moveProducts = gram(moveSizes);
  const independent = addScaledRows(toRows(moveProducts), -1, gram(whiteMoves));
  const cross = multiplyTransposed(moveSizes, targets);
  addScaledRows(cross, -1, multiplyTransposed(whiteMoves, whiteTargets));
  const { stepFactor, stepResponses } = fitStepResponses(problem, independent, cross);

  for (const [k, { step, input }] of moves.entries())
    for (let row = (step + 1) * stateCount; row < targets.length; row++) {
      const lag = Math.floor(row / stateCount) - step;
      addScaled(
        whiteTargets[row],
        -stepResponses[row % stateCount][(lag - 1) * inputCount + input],
        whiteMoves[k],
      );
    }

  const byInput = (products: Rows): Rows => {
    const sums = zeros(inputCount, inputCount);
    for (const [k, one] of moves.entries())
      for (const [l, other] of moves.entries())
        if (one.step === other.step) sums[one.input][other.input] += products[k][l];
    return sums;
  };
  return {
    featureFactor: lower,
    freeResponses: transpose(whiteTargets),
    stepResponses,
    stepFactor,
    excitation: byInput(moveProducts),
    independentExcitation: byInput(independent),
  };
}

/** Solves for the step responses, given that a move acts alike whenever it is made. */
function fitStepResponses(
  { horizon, moves, stepWeights, stateCount, inputCount }: Problem,
  moveProducts: Rows,
  crossProducts: Rows,
): { stepFactor: Rows; stepResponses: Rows } {
  const normal = zeros(horizon * inputCount, horizon * inputCount);
  const rights = zeros(stateCount, horizon * inputCount);
  for (let step = 1; step <= horizon; step++) {
    const places = moves
      .filter((move) => move.step < step)
      .map((move) => (step - move.step - 1) * inputCount + move.input);
    const weight = stepWeights[step];
    for (const [k, place] of places.entries()) {
      for (let l = 0; l < places.length; l++) normal[place][places[l]] += weight * moveProducts[k][l];
      for (let j = 0; j < stateCount; j++)
        rights[j][place] += weight * crossProducts[k][step * stateCount + j];
    }
  }
  const stepFactor = cholesky(normal);
  return {
    stepFactor,
    stepResponses: rights.map((right) => solveUpper(stepFactor, solveLower(stepFactor, right))),
  };
}
