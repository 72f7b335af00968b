import { checkChoice, checkNumber, checkObject, integerFrom, NON_NEGATIVE } from "./arguments.js";
import { COVARIANCE_TYPES, type CovarianceType } from "./covariance-type.js";
import { toTrainingSet, type TrainingSet } from "./training-set.js";

/** The options that `fitMixture` and `selectMixture` share. */
export interface EmOptions {
  /** The shape of the covariances. Default `"full"`. */
  readonly covariance?: CovarianceType;
  /** An integer; the same seed gives the same fit. Default 1. */
  readonly seed?: number;
  /** One weight for each sample. Only their ratios matter: they count as (Σw)² / Σw² samples. */
  readonly sampleWeights?: readonly number[];
  /** How many starts to try; the first is k-means++ with Lloyd's method. Default 16. */
  readonly restarts?: number;
  /** The most EM iterations from one start. Default 1000. */
  readonly maxIterations?: number;
  /** EM stops when an iteration changes the mean log-likelihood by less than this. Default 1e-6. */
  readonly tolerance?: number;
  /** The share of each column's variance that is added to every component's. Default 1e-10. */
  readonly regularization?: number;
  /**
   * A component that rests on fewer samples than this is kept from narrowing into a spike; 0 gives plain
   * maximum likelihood. Default 20, plus 2 for each dimension after the first with full covariances.
   */
  readonly minSupport?: number;
}

/** Validated samples, with every option settled. */
export type FitProblem = TrainingSet & Required<Omit<EmOptions, "sampleWeights">>;

const SHARED_KEYS = [
  "covariance",
  "seed",
  "sampleWeights",
  "restarts",
  "maxIterations",
  "tolerance",
  "regularization",
  "minSupport",
] satisfies (keyof EmOptions)[];

/** Validates the samples and the shared options. `ownKeys` are the caller's further options. */
export function toFitProblem(
  samples: readonly (readonly number[])[],
  options: EmOptions,
  ownKeys: readonly string[],
): FitProblem {
  checkObject("options", options, [...ownKeys, ...SHARED_KEYS]);
  const { covariance = "full", seed = 1, restarts = 16, maxIterations = 1000 } = options;
  const { tolerance = 1e-6, regularization = 1e-10 } = options;
  checkChoice("options.covariance", covariance, COVARIANCE_TYPES);
  checkNumber("options.restarts", restarts, integerFrom(1));
  checkNumber("options.maxIterations", maxIterations, integerFrom(1));
  checkNumber("options.tolerance", tolerance, NON_NEGATIVE);
  checkNumber("options.regularization", regularization, {
    expected: "a number from 1e-20 to 1e20",
    accepts: (value) => value >= 1e-20 && value <= 1e20,
  });
  const set = toTrainingSet(samples, options.sampleWeights, covariance === "spherical");
  const { minSupport = covariance === "full" ? 18 + 2 * set.columns.length : 20 } = options;
  checkNumber("options.minSupport", minSupport, NON_NEGATIVE);
  return { ...set, covariance, seed, restarts, maxIterations, tolerance, regularization, minSupport };
}
