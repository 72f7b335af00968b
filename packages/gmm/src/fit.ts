import type { Given, MixtureLike, SamplesLike } from "@drefc/arguments";
import { checkNumber, integerFrom } from "./arguments.js";
import { parameterCount } from "./covariance-type.js";
import { bestOfRestarts, type EmRun } from "./em.js";
import { toFitProblem, type EmOptions, type FitProblem } from "./fit-problem.js";
import type { Mixture } from "./mixture.js";
import { toSampleUnits } from "./training-set.js";
import { runFromWarmStart } from "./warm-start.js";

/** The options of `fitMixture`. */
export interface FitOptions extends EmOptions {
  /** How many components to fit. The result has fewer if the samples cannot fill them. */
  readonly components: number;
  /** A mixture of at most `components` components to go on from. If it proves poor, the usual starts are tried too. */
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

/**
 * Fits a Gaussian mixture to n × d samples, or to n numbers, by expectation–maximisation.
 *
 * Shifting or rescaling a column shifts or rescales the result and changes nothing else. (Spherical
 * covariances compare columns, so there all must be rescaled alike.)
 *
 * @example
 * fitMixture([[-1e-4], [1e-4]], { components: 1 }).mixture.covariances; // [[[1e-8]]]
 */
export function fitMixture(
  samples: SamplesLike,
  options: Given<Omit<FitOptions, "warmStart">> & { readonly warmStart?: MixtureLike },
): MixtureFit {
  const problem = toFitProblem(samples, options, ["components", "warmStart"]);
  const { components, warmStart } = options;
  checkNumber("options.components", components, integerFrom(1));
  const size = problem.counted ? problem.effectiveSize : problem.weights.length;
  if (components > 1 && size < 2 * components)
    throw new RangeError(
      `options.components is ${components}, which takes at least ${2 * components} samples, but there are ${size}. Ask for fewer.`,
    );
  const run =
    warmStart === undefined
      ? bestOfRestarts(problem, components)
      : runFromWarmStart(problem, warmStart, components, options.maxIterations !== undefined);
  return toMixtureFit(problem, run);
}
