import type { Given, SamplesLike } from "@drefc/arguments";
import { checkChoice, checkNumber, integerFrom } from "./arguments.js";
import { parameterCount } from "./covariance-type.js";
import { bestOfRestarts } from "./em.js";
import { toFitProblem, type EmOptions } from "./fit-problem.js";
import { toMixtureFit, type MixtureFit } from "./fit.js";

/** The options of `selectMixture`. */
export interface SelectOptions extends EmOptions {
  /** The most components to try. Default 5. */
  readonly maxComponents?: number;
  /** What to minimise. Default `"bic"`. */
  readonly criterion?: "bic" | "aic";
}

/** The chosen fit, with the scores of all that were tried. */
export interface MixtureSelection extends MixtureFit {
  /** By rising number of components. */
  readonly candidates: readonly {
    readonly components: number;
    readonly meanLogLikelihood: number;
    readonly aic: number;
    readonly bic: number;
  }[];
}

/**
 * Fits 1, 2, … `maxComponents` components, and keeps the fit with the lowest information criterion.
 *
 * The criteria mean little for a model nearly as large as the data, so beyond one component it tries only
 * those with at least two measured values for each parameter.
 *
 * @example
 * const { mixture, candidates } = selectMixture(samples, { maxComponents: 4 });
 */
export function selectMixture(samples: SamplesLike, options: Given<SelectOptions> = {}): MixtureSelection {
  const problem = toFitProblem(samples, options, ["maxComponents", "criterion"]);
  const { maxComponents = 5, criterion = "bic" } = options;
  checkNumber("options.maxComponents", maxComponents, integerFrom(1));
  checkChoice("options.criterion", criterion, ["bic", "aic"]);
  const dimension = problem.columns.length;
  const fits: MixtureFit[] = [];
  for (let count = 1; count <= maxComponents; count++) {
    const parameters = parameterCount(problem.covariance, count, dimension);
    if (count > 1 && 2 * parameters > problem.effectiveSize * dimension) break;
    fits.push(toMixtureFit(problem, bestOfRestarts(problem, count)));
  }
  return {
    ...fits.reduce((best, fit) => (fit[criterion] < best[criterion] ? fit : best)),
    candidates: fits.map(({ meanLogLikelihood, aic, bic }, k) => ({
      components: k + 1,
      meanLogLikelihood,
      aic,
      bic,
    })),
  };
}
