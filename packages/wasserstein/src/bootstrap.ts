import { checkKeys, isList, toRows, type MatrixObject, type MixtureLike } from "@drefc/arguments";
import { XSadd } from "ml-xsadd";
import type { AmbiguitySet } from "./ambiguity-set.js";
import { couple } from "./coupling.js";
import { readMixture, type AnyMixture } from "./mixture.js";
import { requireList, requireNumber } from "./refusal.js";

/** The options of `bootstrapRadius`. */
export interface BootstrapOptions {
  /** How often a refit should fall inside the set. Default 0.95. */
  readonly confidence?: number;
  /** How many resamples to refit; at least confidence / (1 − confidence). Default 200. */
  readonly replicates?: number;
  /** An integer; the same seed gives the same resamples. Default 1. */
  readonly seed?: number;
}

/** An ambiguity set around the fit to all samples, with the distances that sized it. */
export interface BootstrapRadius<Center extends MixtureLike = AnyMixture> extends AmbiguitySet<Center> {
  /** MW2² from the centre to each refit, ascending. */
  readonly distancesSquared: readonly number[];
}

/** The options, with `rank`: which distance, counting from 1, a further refit stays within at the confidence. */
function readOptions(options: BootstrapOptions): { replicates: number; seed: number; rank: number } {
  checkKeys("options", options, ["confidence", "replicates", "seed"]);
  const { confidence = 0.95, replicates = 200, seed = 1 } = options;
  requireNumber("options.confidence", confidence);
  if (confidence <= 0 || confidence >= 1)
    throw new RangeError(`options.confidence must be above 0 and below 1, but is ${confidence}.`);
  for (const [key, value] of Object.entries({ replicates, seed })) {
    requireNumber(`options.${key}`, value);
    if (!Number.isSafeInteger(value))
      throw new RangeError(`options.${key} must be an integer, but is ${value}.`);
  }
  const roundUp = (value: number): number => Math.max(1, Math.ceil(value * (1 - 1e-12)));
  const rank = roundUp(confidence * (replicates + 1));
  if (rank > replicates)
    throw new RangeError(
      `options.replicates is ${replicates}, but a confidence of ${confidence} takes at least ${roundUp(confidence / (1 - confidence))}.`,
    );
  return { replicates, seed, rank };
}

/**
 * Sizes an ambiguity set by how far the fit moves when the samples are redrawn with replacement.
 *
 * `gamma` is the ⌈confidence · (replicates + 1)⌉-th smallest MW2² between the fit to all samples and a refit.
 * The samples should be independent; if they come in groups, pass the groups.
 *
 * @param refit Fits a mixture to samples. Its first call gets them all, and gives the centre.
 * @example
 * const set = bootstrapRadius(samples, (drawn) => fitMixture(drawn, { components: 2 }));
 */
export function bootstrapRadius<Sample, Center extends MixtureLike>(
  samples: ArrayLike<Sample>,
  refit: (samples: Sample[]) => Center,
  options?: BootstrapOptions,
): BootstrapRadius<Center>;
/** The same for the rows of an ml-matrix `Matrix`. */
export function bootstrapRadius<Center extends MixtureLike>(
  samples: MatrixObject,
  refit: (samples: number[][]) => Center,
  options?: BootstrapOptions,
): BootstrapRadius<Center>;
export function bootstrapRadius<Sample, Center extends MixtureLike>(
  given: ArrayLike<Sample> | MatrixObject,
  refit: (samples: Sample[]) => Center,
  options: BootstrapOptions = {},
): BootstrapRadius<Center> {
  const samples = (isList(given) ? given : toRows(given)) as ArrayLike<Sample>;
  requireList("samples", samples);
  if (samples.length < 2)
    throw new RangeError("samples has one entry, so every resample is the same. Give more.");
  if (typeof refit !== "function") throw new TypeError("refit must be a function from samples to a mixture.");
  const { replicates, seed, rank } = readOptions(options);
  const { random } = new XSadd(seed);
  const center = refit(Array.from(samples));
  const names = ["refit(samples)", "refit(resample)"] as const;
  const reference = readMixture(names[0], center);
  const distancesSquared = Array.from({ length: replicates }, () => {
    const resample = Array.from(samples, () => samples[Math.floor(random() * samples.length)]);
    return couple(names, reference, readMixture(names[1], refit(resample))).distanceSquared;
  }).sort((a, b) => a - b);
  return { center, gamma: distancesSquared[rank - 1], distancesSquared };
}
