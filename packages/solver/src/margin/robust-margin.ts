import { checkKeys, type MixtureLike } from "@drefc/arguments";
import { normalizeMixture, type ScalarMixture } from "@drefc/icdf";
import { FINITE, NON_NEGATIVE, readNumber, type Rule } from "../checks.js";
import { exactGamma, exactMargin, exactWorstCase } from "./exact-margin.js";
import { paperGamma, paperMargin, paperWorstCase } from "./paper-margin.js";
import { MARGIN_RESULT, SET_RESULTS } from "./result-keys.js";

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
  /** The inverse of `margin`, which is `rise` above the margin at gamma 0. */
  gamma(mixture: ScalarMixture, confidence: number, margin: number, rise: number): number;
}

const METHODS: Record<MarginMethod, Method> = {
  exact: { margin: exactMargin, worstCase: exactWorstCase, gamma: exactGamma },
  paper: {
    margin: paperMargin,
    worstCase: paperWorstCase,
    gamma: (_mixture, confidence, _margin, rise) => paperGamma(confidence, rise),
  },
};

// Below one half the closed form fails, and such a value is nearly always α given in place of 1 − α.
const CONFIDENCE: Rule = {
  holds: (value) => value >= 0.5 && value < 1,
  words: "at least 0.5 and below 1 (0.95 covers 95 % of errors)",
};

const MARGIN_KEYS = ["confidence", "gamma", "method"];
const INVERSE_KEYS = ["confidence", "margin", "method"];
const OTHER_KEYS = {
  carried: [MARGIN_RESULT, ...SET_RESULTS],
  misplaced: {
    margin: "A given margin is for gammaForMargin and worstCaseExceedance.",
    gamma: "gammaForMargin finds gamma. A given one is for robustMargin.",
  },
};

function readMethod(options: Omit<MarginOptions, "gamma">, keys: readonly string[] = MARGIN_KEYS): Method {
  checkKeys("options", options, keys, OTHER_KEYS);
  readNumber("confidence", options.confidence, CONFIDENCE);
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
export function robustMargin(mixture: MixtureLike, options: MarginOptions): RobustMargin {
  const method = readMethod(options);
  const reference = normalizeMixture(mixture);
  const margin = method.margin(
    reference,
    options.confidence,
    readNumber("gamma", options.gamma, NON_NEGATIVE),
  );
  return { margin, worstCase: method.worstCase(reference, options.confidence, options.gamma, margin) };
}

/**
 * The margin of {@link robustMargin} without the work of building the worst case, for use in a control loop.
 *
 * @example
 * robustMarginValue({ weights: [1], means: [0], stdDevs: [1] }, { confidence: 0.95, gamma: 0.01 }); // 1.84
 */
export function robustMarginValue(mixture: MixtureLike, options: MarginOptions): number {
  return readMethod(options).margin(
    normalizeMixture(mixture),
    options.confidence,
    readNumber("gamma", options.gamma, NON_NEGATIVE),
  );
}

/**
 * The least gamma at which {@link robustMargin} reaches a given margin, or 0 if it does without any.
 * Use it to calibrate the ball on held-out errors, or to ask how wrong the mixture may be before a margin fails.
 *
 * @example
 * gammaForMargin({ weights: [1], means: [0], stdDevs: [1] }, { confidence: 0.95, margin: 2 }); // 0.034
 */
export function gammaForMargin(
  mixture: MixtureLike,
  options: Omit<MarginOptions, "gamma"> & { readonly margin: number },
): number {
  const method = readMethod(options, INVERSE_KEYS);
  const reference = normalizeMixture(mixture);
  const { confidence } = options;
  const margin = readNumber("margin", options.margin, FINITE);
  const rise = margin - method.margin(reference, confidence, 0);
  if (rise <= 0) return 0;
  if (rise > 1e150)
    throw new RangeError(`margin is ${margin}, too far out for a finite gamma. Use a larger unit.`);
  let gamma = Math.max(method.gamma(reference, confidence, margin, rise), Number.MIN_VALUE);
  // The margin is often an observed error that has to be covered, so rounding must not leave it just short.
  for (let nudge = 1e-12; method.margin(reference, confidence, gamma) < margin; nudge *= 4)
    gamma *= 1 + nudge;
  return gamma;
}
