import { checkKeys, type MixtureLike } from "@drefc/arguments";
import { couple } from "./coupling.js";
import { readMixture, type AnyMixture } from "./mixture.js";
import { requireNumber } from "./refusal.js";

/** All Gaussian mixtures, of any number of components, with MW2² from `center` of at most `gamma`. */
export interface AmbiguitySet<Center extends MixtureLike = AnyMixture> {
  /** The reference distribution. */
  readonly center: Center;
  /** The bound on the squared distance, so in the square of the samples' unit. */
  readonly gamma: number;
}

const KEYS = ["center", "gamma"];
const OTHER_KEYS = { carried: [[...KEYS, "distancesSquared"]] };

/** A mixture built to lie on the boundary may land this share of gamma beyond it through rounding. */
const BOUNDARY = 1e-9;

/**
 * Whether `candidate` belongs to the set. The boundary belongs, to within 1e-9 of `gamma`.
 *
 * @example
 * const center = { weights: [1], means: [0], stdDevs: [1] };
 * inAmbiguitySet({ center, gamma: 0.01 }, { weights: [1], means: [0.1], stdDevs: [1] }); // true
 */
export function inAmbiguitySet(set: AmbiguitySet<MixtureLike>, candidate: MixtureLike): boolean {
  checkKeys("set", set, KEYS, OTHER_KEYS);
  requireNumber("set.gamma", set.gamma, 0);
  const names = ["set.center", "candidate"] as const;
  const { distanceSquared } = couple(
    names,
    readMixture(names[0], set.center),
    readMixture(names[1], candidate),
  );
  return distanceSquared <= set.gamma * (1 + BOUNDARY);
}
