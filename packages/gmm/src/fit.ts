import { checkNumber, integerFrom } from "./arguments.js";
import { cholesky } from "./cholesky.js";
import type { Component } from "./component.js";
import { constrain, parameterCount } from "./covariance-type.js";
import { bestOfRestarts, runEm, type EmRun } from "./em.js";
import { toFitProblem, type EmOptions, type FitProblem } from "./fit-problem.js";
import { checkMixture, type Mixture } from "./mixture.js";
import { toSampleUnits, toStandardUnits } from "./training-set.js";

/** The options of `fitMixture`. */
export interface FitOptions extends EmOptions {
  /** How many components to fit. The result has fewer if the samples cannot fill them. */
  readonly components: number;
  /** A mixture of at most `components` components to go on from, in place of the random starts. */
  readonly warmStart?: Mixture;
}

/** A fitted mixture and how well it fits. */
export interface MixtureFit {
  /** Covariances are d × d matrices, whatever their shape. */
  readonly mixture: Mixture;
  /** The weighted mean of the samples' log densities. */
  readonly meanLogLikelihood: number;
  /** False if `maxIterations` came before `tolerance`. */
  readonly converged: boolean;
  /** The EM iterations of the best start. */
  readonly iterations: number;
  /** Akaike's information criterion; lower is better. */
  readonly aic: number;
  /** The Bayesian information criterion; lower is better. */
  readonly bic: number;
}

/** A finished run in the samples' units. */
export function toMixtureFit(problem: FitProblem, run: EmRun): MixtureFit {
  const { scales, effectiveSize } = problem;
  const meanLogLikelihood = scales.reduce((total, scale) => total - Math.log(scale), run.meanLogLikelihood);
  const parameters = parameterCount(problem.covariance, run.components.length, scales.length);
  const deviance = -2 * effectiveSize * meanLogLikelihood;
  return {
    mixture: toSampleUnits(run.components, problem),
    meanLogLikelihood,
    converged: run.change < problem.tolerance,
    iterations: run.iterations,
    aic: deviance + 2 * parameters,
    bic: deviance + Math.log(effectiveSize) * parameters,
  };
}

function warmComponents(problem: FitProblem, warmStart: Mixture, count: number): readonly Component[] {
  const dimension = checkMixture("options.warmStart", warmStart);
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
  return constrain(components, problem.covariance);
}

/**
 * Fits a Gaussian mixture to n × d samples by expectation–maximisation.
 *
 * Shifting or rescaling a column shifts or rescales the result and changes nothing else. (Spherical
 * covariances compare columns, so there all must be rescaled alike.)
 *
 * @example
 * fitMixture([[-1e-4], [1e-4]], { components: 1 }).mixture.covariances; // [[[1e-8]]]
 */
export function fitMixture(samples: readonly (readonly number[])[], options: FitOptions): MixtureFit {
  const problem = toFitProblem(samples, options, ["components", "warmStart"]);
  const { components, warmStart } = options;
  checkNumber("options.components", components, integerFrom(1));
  const size = problem.weights.length;
  if (components > 1 && size < 2 * components)
    throw new RangeError(
      `options.components is ${components}, which takes at least ${2 * components} samples, but there are ${size}. Ask for fewer.`,
    );
  const run =
    warmStart === undefined
      ? bestOfRestarts(problem, components)
      : runEm(problem, warmComponents(problem, warmStart, components), problem.tolerance);
  if (!Number.isFinite(run.meanLogLikelihood))
    throw new RangeError(
      "options.warmStart is so far from the samples that the distance overflows. Check its units.",
    );
  return toMixtureFit(problem, run);
}
