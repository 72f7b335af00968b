import { cholesky, solveLower, solveUpper } from "../algebra/cholesky.js";
import {
  addScaledRows,
  gram,
  multiplyTransposed,
  sumOfSquares,
  toRows,
  zeros,
  type Rows,
} from "../algebra/rows.js";
import type { Problem } from "./problem.js";
import { stretchesOf, type Stretch } from "./stretches.js";

/** What the data say about the inputs' effect, bound to no model. */
export interface StepEstimate {
  /** For each input, the least-squares response to a unit step: entry (lag − 1) · stateCount + state. */
  readonly stepResponses: Rows;
  /**
   * The L for which other step responses s of one state cost ‖Lᵀ(s − stepResponses)‖².
   * It is indexed by (lag − 1) · inputCount + input.
   */
  readonly stepFactor: Rows;
  /** The weighted sum of squares of the targets that the inputs explain beyond the features. */
  readonly explainedByInputs: number;
  /** The second moments of the inputs' moves. */
  readonly excitation: Rows;
  /** The same for the part of the moves that the features do not predict. */
  readonly independentExcitation: Rows;
  /** The stretches, latest first, without their large products. */
  readonly stretches: readonly Pick<Stretch, "firstStep" | "lastStep" | "featureFactor">[];
}

/**
 * Estimates the step responses from recorded values alone, given that a move acts alike whenever it is made.
 * Only the part of the inputs that the features do not predict is used (Frisch–Waugh), so neither the final
 * ridge nor a low order can leak into B.
 */
export function estimateStepResponses(problem: Problem): StepEstimate {
  const { features, moves, moveSizes, targets, stepWeights, horizon, stateCount, inputCount } = problem;
  const normal = zeros(horizon * inputCount, horizon * inputCount);
  const rights = zeros(stateCount, horizon * inputCount);
  const stretches = [];
  let [moveProducts, independent]: Rows[] = [[], []];
  for (const stretch of stretchesOf(problem)) {
    const { firstStep, lastStep, share, featureFactor } = stretch;
    const whiten = (rows: Rows): Rows => rows.map((row) => solveLower(featureFactor, row));
    const own = targets.slice(firstStep * stateCount, (lastStep + 1) * stateCount);
    const whiteMoves = whiten(stretch.moveFeatureProducts);
    const cross = multiplyTransposed(own, moveSizes);
    addScaledRows(cross, -1, multiplyTransposed(whiten(multiplyTransposed(own, features)), whiteMoves));
    moveProducts = stretch.moveProducts;
    independent = addScaledRows(toRows(moveProducts), -1, gram(whiteMoves));
    stretches.push({ firstStep, lastStep, featureFactor });

    for (let step = firstStep; step <= lastStep; step++) {
      const made = moves.filter((move) => move.step < step);
      const places = made.map((move) => (step - move.step - 1) * inputCount + move.input);
      const weight = stepWeights[step] / share;
      for (const [k, place] of places.entries()) {
        for (let l = 0; l < places.length; l++) normal[place][places[l]] += weight * independent[k][l];
        for (let j = 0; j < stateCount; j++)
          rights[j][place] += weight * cross[(step - firstStep) * stateCount + j][k];
      }
    }
  }

  const stepFactor = cholesky(normal);
  const whiteRights = rights.map((right) => solveLower(stepFactor, right));
  const stepResponses = zeros(inputCount, horizon * stateCount);
  for (const [j, right] of whiteRights.entries())
    for (const [place, value] of solveUpper(stepFactor, right).entries()) {
      const [response, at] = [
        stepResponses[place % inputCount],
        Math.floor(place / inputCount) * stateCount + j,
      ];
      // A lag that no sample shows keeps the value before it.
      response[at] = normal[place][place] === 0 ? (response[at - stateCount] ?? 0) : value;
    }
  return {
    stepResponses,
    stepFactor,
    explainedByInputs: sumOfSquares(whiteRights),
    excitation: sumByInput(problem, moveProducts),
    independentExcitation: sumByInput(problem, independent),
    stretches,
  };
}

/** What one unit of each move adds to the targets: a row for each move. */
export function moveEffects({ moves, stateCount, targets }: Problem, stepResponses: Rows): Rows {
  const effects = zeros(moves.length, targets.length);
  for (const [k, { step, input }] of moves.entries()) {
    const start = (step + 1) * stateCount;
    effects[k].set(stepResponses[input].subarray(0, targets.length - start), start);
  }
  return effects;
}

function sumByInput({ moves, inputCount }: Problem, products: Rows): Rows {
  const sums = zeros(inputCount, inputCount);
  for (const [k, one] of moves.entries())
    for (const [l, other] of moves.entries())
      if (one.step === other.step) sums[one.input][other.input] += products[k][l];
  return sums;
}
