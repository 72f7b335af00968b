import { cholesky, firstNonzero, solveCholesky } from "../algebra/cholesky.js";
import { orthonormalize } from "../algebra/orthonormalize.js";
import {
  addScaled,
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
import type { Dynamics } from "./realize.js";
import type { Summary } from "./summary.js";

/** The best that given dynamics can do, once the lifting and B are chosen for them by least squares. */
export interface Projection {
  /** The weighted free responses of the model are lower · basis, with orthonormal rows in `basis`. */
  readonly lower: Rows;
  readonly basis: Rows;
  readonly B: Rows;
  /** Their sum of squares is the multi-step error, less the part that no dynamics can remove. */
  readonly residuals: Rows;
}

/** Prepares the variable projection of the summary onto any dynamics. */
export function createProjector(problem: Problem, summary: Summary): (dynamics: Dynamics) => Projection {
  const { horizon, stateCount, inputCount } = problem;
  const { stepFactor } = summary;
  const roots = rootStepWeights(problem);
  const free = scaleColumns(summary.freeResponses, roots);
  const size = stepFactor.length;
  const firsts = stepFactor.map(firstNonzero);

  /** Adds `value` times row `place` of the factor to the part of `target` that belongs to `state`. */
  function addWhitened(target: Float64Array, state: number, place: number, value: number): void {
    const row = stepFactor[place];
    for (let k = firsts[place]; k <= place; k++) target[state * size + k] += value * row[k];
  }
  const forced = new Float64Array(stateCount * size);
  for (const [input, response] of summary.stepResponses.entries())
    for (const [row, value] of response.entries())
      addWhitened(forced, row % stateCount, Math.floor(row / stateCount) * inputCount + input, value);

  return ({ A, C }) => {
    const order = A.length;
    const powers = observability(A, C, horizon);
    const { lower, basis } = orthonormalize(scaleColumns(transpose(powers), roots));
    const residuals = addScaledRows(multiply(multiplyTransposed(free, basis), basis), -1, free);

    const held = accumulate(powers, stateCount);
    const design = zeros(order * inputCount, forced.length);
    for (let row = 0; row < horizon * stateCount; row++) {
      const lag = Math.floor(row / stateCount);
      for (let k = 0; k < order; k++)
        for (let i = 0; i < inputCount; i++)
          addWhitened(design[k * inputCount + i], row % stateCount, lag * inputCount + i, held[row][k]);
    }
    const entries = solveCholesky(cholesky(gram(design)), multiplyTransposed([forced], design)[0]);
    const [misfit] = multiply([entries], design, forced.length);
    addScaled(misfit, -1, forced);
    const B = A.map((_, k) => entries.subarray(k * inputCount, (k + 1) * inputCount));
    return { lower, basis, B, residuals: [...residuals, misfit] };
  };
}
