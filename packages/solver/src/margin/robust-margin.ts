import { normalizeMixture, type ScalarMixture } from "@drefc/icdf";
import { checkObject, NON_NEGATIVE, readNumber, type Rule } from "../checks.js";
import { exactMargin, exactWorstCase } from "./exact-margin.js";
import { paperMargin, paperWorstCase } from "./paper-margin.js";

/** `exact` is the true worst case. `paper` is the closed form of Cao and Shen's approximation, which can cover too little. */
export type MarginMethod = "exact" | "paper";

/** What a margin must promise. */
export interface MarginOptions {
  /** The share of errors to cover, from 0.5 up to but excluding 1. */
  readonly confidence: number;
  /** The bound on the squared distance MW2² from the mixture, in the errors' unit squared. */
  readonly gamma: number;
  /** Default: `"exact"`. */
  readonly method?: MarginMethod;
}

/** A margin, and the distribution that makes it necessary. */
export interface RobustMargin {
  readonly margin: number;
  /**
   * A mixture within `gamma` whose quantile (for `paper`, approximate quantile) is the margin.
   * With `exact` it may have one more component, and point masses just above the margin.
   */
  readonly worstCase: ScalarMixture;
}

interface Method {
  margin(mixture: ScalarMixture, confidence: number, gamma: number): number;
  worstCase(mixture: ScalarMixture, confidence: number, gamma: number, margin: number): ScalarMixture;
}

const METHODS: Record<MarginMethod, Method> = {
  exact: { margin: exactMargin, worstCase: exactWorstCase },
  paper: { margin: paperMargin, worstCase: paperWorstCase },
};

// Below one half the closed form fails, and such a value is nearly always α given in place of 1 − α.
const CONFIDENCE: Rule = {
  holds: (value) => value >= 0.5 && value < 1,
  words: "at least 0.5 and below 1 (0.95 covers 95 % of errors)",
};

function readMethod(options: MarginOptions): Method {
  checkObject("options", options);
  readNumber("confidence", options.confidence, CONFIDENCE);
  readNumber("gamma", options.gamma, NON_NEGATIVE);
  const { method = "exact" } = options;
  if (Object.hasOwn(METHODS, method)) return METHODS[method];
  throw new RangeError(
    `method must be one of ${Object.keys(METHODS).join(", ")}, but is ${JSON.stringify(method)}.`,
  );
}

/**
 * DREFC-L: the least margin ζ with P(X ≤ ζ) ≥ confidence for every Gaussian mixture X within
 * MW2² ≤ gamma of the given one, and the mixture that needs it.
 *
 * @example
 * const errors = { weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] };
 * robustMargin(errors, { confidence: 0.95, gamma: 0.01 }).margin; // 10.32
 * robustMargin(errors, { confidence: 0.95, gamma: 0.01, method: "paper" }).margin; // 2.84
 */
export function robustMargin(mixture: ScalarMixture, options: MarginOptions): RobustMargin {
  const method = readMethod(options);
  const reference = normalizeMixture(mixture);
  const margin = method.margin(reference, options.confidence, options.gamma);
  return { margin, worstCase: method.worstCase(reference, options.confidence, options.gamma, margin) };
}

/**
 * The margin of {@link robustMargin} without the work of building the worst case, for use in a control loop.
 *
 * @example
 * robustMarginValue({ weights: [1], means: [0], stdDevs: [1] }, { confidence: 0.95, gamma: 0.01 }); // 1.84
 */
export function robustMarginValue(mixture: ScalarMixture, options: MarginOptions): number {
  return readMethod(options).margin(normalizeMixture(mixture), options.confidence, options.gamma);
}
