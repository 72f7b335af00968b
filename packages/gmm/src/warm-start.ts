import type { MixtureLike } from "@drefc/arguments";
import { cholesky } from "./cholesky.js";
import type { Component } from "./component.js";
import { aboveFloor } from "./covariance-floor.js";
import { constrain } from "./covariance-type.js";
import { bestOfRestarts, runEm, SCREENING_TOLERANCE, type EmRun } from "./em.js";
import type { FitProblem } from "./fit-problem.js";
import { readMixture } from "./mixture.js";
import { toStandardUnits } from "./training-set.js";

/** A start that EM improves by more than this, in mean log-likelihood, was made for other samples. */
const LARGE_GAIN = 0.05;
/** A start that seems good must still do as well as a fresh one of each kind. */
const RIVALS = 4;

function warmComponents(problem: FitProblem, given: MixtureLike, count: number): readonly Component[] {
  const warmStart = readMixture("options.warmStart", given);
  const dimension = warmStart.means[0].length;
  if (dimension !== problem.columns.length)
    throw new RangeError(
      `options.warmStart has dimension ${dimension}, but samples have ${problem.columns.length}.`,
    );
  if (warmStart.weights.length > count)
    throw new RangeError(
      `options.warmStart has ${warmStart.weights.length} components, but options.components is ${count}.`,
    );
  const components = toStandardUnits(warmStart, problem);
  const units = problem.scales.map(() => 1);
  components.forEach(({ covariance }, k) => {
    cholesky(`options.warmStart.covariances[${k}]`, covariance, units);
    for (let at = 0; at < covariance.length; at += dimension + 1)
      covariance[at] = Math.max(covariance[at], problem.regularization);
  });
  return aboveFloor(constrain(components, problem.covariance), problem.floor);
}

function seemsPoor(problem: FitProblem, warm: EmRun, count: number): boolean {
  if (warm.meanLogLikelihood - warm.startLogLikelihood > LARGE_GAIN) return true;
  const restarts = Math.min(problem.restarts, RIVALS);
  const rival = bestOfRestarts({ ...problem, restarts, tolerance: SCREENING_TOLERANCE }, count);
  return rival.meanLogLikelihood > warm.meanLogLikelihood + SCREENING_TOLERANCE;
}

/**
 * EM from a given mixture. If that proves a poor start, the result is the better of it and a cold fit.
 * With `capped`, a run that used up its iterations is given as it stands, unless it has lost a component.
 */
export function runFromWarmStart(
  problem: FitProblem,
  start: MixtureLike,
  count: number,
  capped: boolean,
): EmRun {
  const warm = runEm(problem, warmComponents(problem, start, count), problem.tolerance);
  if (!Number.isFinite(warm.meanLogLikelihood))
    throw new RangeError(
      "options.warmStart is so far from the samples that the distance overflows. Check its units.",
    );
  const whole = warm.components.length === count;
  const stopped = capped && warm.iterations === problem.maxIterations;
  if (whole && (count === 1 || stopped || !seemsPoor(problem, warm, count))) return warm;
  const cold = bestOfRestarts(problem, count);
  return cold.meanLogLikelihood > warm.meanLogLikelihood + problem.tolerance ? cold : warm;
}
