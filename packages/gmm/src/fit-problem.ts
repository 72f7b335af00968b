import { checkKeys, type Given, type SamplesLike } from "@drefc/arguments";
import { checkChoice, checkNumber, integerFrom, NON_NEGATIVE, readVector } from "./arguments.js";
import { roundingFloor } from "./covariance-floor.js";
import { constrain, COVARIANCE_TYPES, type CovarianceType } from "./covariance-type.js";
import { expectation } from "./expectation.js";
import { findResolution } from "./resolution.js";
import { toTrainingSet, type TrainingSet } from "./training-set.js";

/** The options that `fitMixture` and `selectMixture` share. */
export interface EmOptions {
  /** The shape of the covariances. Default `"full"`. */
  readonly covariance?: CovarianceType;
  /** An integer; the same seed gives the same fit. Default 1. */
  readonly seed?: number;
  /** One weight for each sample. Only their ratios matter: they count as (Σw)² / Σw² samples. */
  readonly sampleWeights?: readonly number[];
  /** How many times each sample occurred, as in a histogram. It takes the place of `sampleWeights`. */
  readonly counts?: readonly number[];
  /**
   * The step to which the samples were rounded, for all columns or for each; 0 says that they are exact. No component
   * gets a deviation under 0.6 steps, unless the samples as a whole have one. Default: found from the samples.
   */
  readonly resolution?: number | readonly number[];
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
export type FitProblem = TrainingSet &
  Required<Omit<EmOptions, "sampleWeights" | "counts" | "resolution">> & {
    /** The least covariance of a component, if the samples are rounded. */
    readonly floor: Float64Array | undefined;
  };

const SHARED_KEYS = [
  "covariance",
  "seed",
  "sampleWeights",
  "counts",
  "resolution",
  "restarts",
  "maxIterations",
  "tolerance",
  "regularization",
  "minSupport",
] satisfies (keyof EmOptions)[];

const OTHER_KEYS = {
  misplaced: {
    components: "It is for fitMixture. selectMixture takes maxComponents.",
    warmStart: "It is for fitMixture.",
    maxComponents: "It is for selectMixture. fitMixture takes components.",
    criterion: "It is for selectMixture.",
  },
};

/** The step of each column, in the set's units. */
function readSteps(set: TrainingSet, resolution: Given<EmOptions["resolution"]>): number[] {
  const { columns, scales } = set;
  if (resolution === undefined)
    return columns.map((column) => findResolution(column, set.counted ? set.weights : undefined));
  if (typeof resolution !== "object") checkNumber("options.resolution", resolution, NON_NEGATIVE);
  const given = typeof resolution === "number" ? scales.map(() => resolution) : resolution;
  // A step far beyond the spread adds nothing to the floor, and would cost it digits.
  return readVector("options.resolution", given, scales.length, NON_NEGATIVE).map((step, j) =>
    Math.min(step / scales[j], 1e3),
  );
}

function floorOf(set: TrainingSet, steps: readonly number[], type: CovarianceType): Float64Array | undefined {
  if (steps.every((step) => step === 0)) return undefined;
  const size = steps.length;
  const identity = Float64Array.from({ length: size * size }, (_, at) => Number(at % (size + 1) === 0));
  const { clusters } = expectation(
    set,
    [{ weight: 1, mean: new Float64Array(size), covariance: identity }],
    true,
  );
  return roundingFloor(steps, constrain(clusters, type)[0].covariance, type);
}

/** Validates the samples and the shared options. `ownKeys` are the caller's further options. */
export function toFitProblem(
  samples: SamplesLike,
  options: Given<EmOptions>,
  ownKeys: readonly string[],
): FitProblem {
  checkKeys("options", options, [...ownKeys, ...SHARED_KEYS], OTHER_KEYS);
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
  const set = toTrainingSet(samples, options, covariance === "spherical");
  const { minSupport = covariance === "full" ? 18 + 2 * set.columns.length : 20 } = options;
  checkNumber("options.minSupport", minSupport, NON_NEGATIVE);
  const floor = floorOf(set, readSteps(set, options.resolution), covariance);
  return { ...set, floor, covariance, seed, restarts, maxIterations, tolerance, regularization, minSupport };
}
