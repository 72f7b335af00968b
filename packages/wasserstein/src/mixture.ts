import { toEitherForm, type MixtureLike } from "@drefc/arguments";
import { rooted, type Gaussian, type RootedGaussian } from "./gaussian.js";
import { requireList, requireNumbers } from "./refusal.js";
import { covarianceRoot } from "./root.js";

/** K Gaussians in d dimensions, with their weights. */
export interface Mixture {
  /** K numbers of at least 0. They must sum to 1 within 1e-6, and are then normalised. */
  readonly weights: readonly number[];
  /** The K components' means. */
  readonly means: readonly Gaussian["mean"][];
  /** The K components' covariances. */
  readonly covariances: readonly Gaussian["covariance"][];
}

/** K Gaussians in one dimension, with their weights. */
export interface ScalarMixture extends Pick<Mixture, "weights"> {
  /** The K components' means. */
  readonly means: readonly number[];
  /** The K components' standard deviations, which may be 0. */
  readonly stdDevs: readonly number[];
}

/** A mixture in either form. One dimension is fast in both. */
export type AnyMixture = Mixture | ScalarMixture;

/** A validated mixture whose weights sum to 1. In one dimension it is always scalar, and takes no matrices. */
export type ReadMixture =
  ScalarMixture | (Pick<Mixture, "weights"> & { readonly gaussians: readonly RootedGaussian[] });

function readWeights(name: string, weights: readonly number[]): number[] {
  requireNumbers(name, weights, undefined, 0);
  let total = 0;
  for (let k = 0; k < weights.length; k++) total += weights[k];
  if (Math.abs(total - 1) > 1e-6)
    throw new RangeError(`${name} sum to ${total}, not 1. Divide them by their sum.`);
  const normalized = weights.slice();
  for (let k = 0; k < weights.length; k++) normalized[k] /= total;
  return normalized;
}

/** The one finite number in a list, or NaN if it holds anything else. */
function onlyEntry(list: readonly number[] | undefined): number {
  return list?.length === 1 && Number.isFinite(list[0]) ? list[0] : NaN;
}

/** The scalar form of a mixture, if it is a valid one of one dimension. */
function asScalar(weights: readonly number[], mixture: Mixture): ScalarMixture | undefined {
  const means = weights.slice();
  const stdDevs = weights.slice();
  for (let k = 0; k < weights.length; k++) {
    const covariance = mixture.covariances[k];
    means[k] = onlyEntry(mixture.means[k]);
    stdDevs[k] = covariance?.length === 1 ? Math.sqrt(onlyEntry(covariance[0])) : NaN;
    if (Number.isNaN(means[k] + stdDevs[k])) return undefined;
  }
  return { weights, means, stdDevs };
}

/** Validates the argument `name`. */
export function readMixture(name: string, given: MixtureLike): ReadMixture {
  const mixture = toEitherForm(name, given);
  const weights = readWeights(`${name}.weights`, mixture.weights);
  if ("stdDevs" in mixture) {
    requireNumbers(`${name}.means`, mixture.means, weights.length);
    requireNumbers(`${name}.stdDevs`, mixture.stdDevs, weights.length, 0);
    return { weights, means: mixture.means, stdDevs: mixture.stdDevs };
  }
  const { means, covariances } = mixture;
  requireList(`${name}.means`, means, weights.length);
  requireList(`${name}.covariances`, covariances, weights.length);
  return (
    asScalar(weights, mixture) ?? {
      weights,
      gaussians: weights.map((_, k) => {
        requireNumbers(`${name}.means[${k}]`, means[k], k === 0 ? undefined : means[0].length);
        return rooted(means[k], covarianceRoot(`${name}.covariances[${k}]`, covariances[k], means[0].length));
      }),
    }
  );
}

/** The dimension of the space that a mixture lies in. */
export function dimensionOf(mixture: ReadMixture): number {
  return "gaussians" in mixture ? mixture.gaussians[0].mean.length : 1;
}

/** The components of a mixture in either form. */
export function gaussiansOf(mixture: ReadMixture): readonly RootedGaussian[] {
  if ("gaussians" in mixture) return mixture.gaussians;
  return Array.from(mixture.stdDevs, (stdDev, k) => rooted([mixture.means[k]], stdDev > 0 ? [[stdDev]] : []));
}
