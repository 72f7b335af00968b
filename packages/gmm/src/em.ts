import type { Component } from "./component.js";
import { expectation, type Expectation } from "./expectation.js";
import type { FitProblem } from "./fit-problem.js";
import { maximization } from "./maximization.js";
import { seededUniform } from "./random.js";
import { drawStart } from "./starts.js";

/** Where a run of EM stands, in the training set's units. */
export interface EmRun {
  readonly components: readonly Component[];
  readonly meanLogLikelihood: number;
  /** That of the start. */
  readonly startLogLikelihood: number;
  readonly iterations: number;
  /** What the last iteration changed the mean log-likelihood by. */
  readonly change: number;
}

/** Every start runs to this tolerance, and only the best goes on to the caller's. */
export const SCREENING_TOLERANCE = 1e-4;

/** A mean that moves further, in variances, leaves too few digits in moments summed about its old place. */
const FAR_MOVE = 100;

/** The E-step, taken again about the new means if they are far from the old. */
function accurateExpectation(problem: FitProblem, components: readonly Component[]): Expectation {
  const dimension = problem.columns.length;
  const correlated = dimension > 1 && (problem.covariance === "full" || problem.covariance === "tied");
  const first = expectation(problem, components, correlated);
  const movedFar = first.clusters.some(({ mean, covariance }, k) =>
    mean.some(
      (value, j) =>
        (value - components[k].mean[j]) ** 2 >
        FAR_MOVE * (covariance[j * dimension + j] + problem.regularization),
    ),
  );
  return movedFar ? expectation(problem, components, correlated, first.clusters) : first;
}

/** Iterates from `start`, which is `done` iterations into its run. */
export function runEm(
  problem: FitProblem,
  start: readonly Component[],
  tolerance: number,
  done: number = 0,
): EmRun {
  let components = start;
  let previous = -Infinity;
  let startLogLikelihood: number | undefined;
  for (let iterations = done; ; iterations++) {
    const { meanLogLikelihood, clusters } = accurateExpectation(problem, components);
    startLogLikelihood ??= meanLogLikelihood;
    const change = Math.abs(meanLogLikelihood - previous);
    if (!(change >= tolerance) || iterations === problem.maxIterations)
      return { components, meanLogLikelihood, startLogLikelihood, iterations, change };
    previous = meanLogLikelihood;
    components = maximization(problem, clusters, components);
  }
}

/** The best run from several starts. Of two that are equal but for rounding, it is the earlier. */
export function bestOfRestarts(problem: FitProblem, count: number): EmRun {
  const { tolerance, maxIterations } = problem;
  const uniform = seededUniform(problem.seed);
  const restarts = count === 1 ? 1 : problem.restarts;
  const screening = restarts === 1 ? tolerance : Math.max(tolerance, SCREENING_TOLERANCE);
  const best = Array.from({ length: restarts }, (_, restart) => {
    const { clusters } = accurateExpectation(problem, drawStart(problem, count, restart, uniform));
    return runEm(problem, maximization(problem, clusters), screening);
  }).reduce((leader, run) => (run.meanLogLikelihood > leader.meanLogLikelihood + 1e-9 ? run : leader));
  const finished = best.change < tolerance || best.iterations === maxIterations;
  return finished ? best : runEm(problem, best.components, tolerance, best.iterations);
}
