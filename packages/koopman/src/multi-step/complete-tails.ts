import { solveCholesky } from "../algebra/cholesky.js";
import { multiply, multiplyTransposed } from "../algebra/rows.js";
import type { Problem } from "./problem.js";
import { moveEffects, type StepEstimate } from "./step-responses.js";

/**
 * Continues each trajectory that ends before the horizon, in place, by the increments that a regression on
 * the longer ones predicts for it. All steps then share one Gram matrix, on which the fit's speed rests.
 * The step weights already discount each step by the share of it that is filled in.
 */
export function completeTails(problem: Problem, { stretches, stepResponses }: StepEstimate): void {
  const { samples, stateCount, features, moveSizes, targets } = problem;
  const effects = moveEffects(problem, stepResponses);
  for (const { firstStep, lastStep, featureFactor } of stretches.slice(0, -1).reverse())
    for (let row = firstStep * stateCount; row < (lastStep + 1) * stateCount; row++) {
      const [before, now] = [targets[row - stateCount], targets[row]];
      const increments = Float64Array.from(effects, (effect) => effect[row] - effect[row - stateCount]);
      const [forced] = multiply([increments], moveSizes, samples.length);
      const seen = now.map((value, s) => (samples[s].steps >= lastStep ? value - before[s] - forced[s] : 0));
      const [free] = multiply(
        [solveCholesky(featureFactor, multiplyTransposed([seen], features)[0])],
        features,
      );
      for (let s = 0; s < now.length; s++)
        if (samples[s].steps < lastStep) now[s] = before[s] + forced[s] + free[s];
    }
}
