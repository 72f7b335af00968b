import { checkKeys, toList, toRows, type Given } from "@drefc/arguments";
import { requireNoOverflow, requireNumbers, requireSameDimension } from "./refusal.js";
import { covarianceRoot, type Root } from "./root.js";

/** A Gaussian in d dimensions. */
export interface Gaussian {
  /** d numbers. */
  readonly mean: readonly number[];
  /** d × d, symmetric and positive semidefinite. It may be singular. */
  readonly covariance: readonly (readonly number[])[];
}

/** A validated Gaussian, with what every distance from it needs. */
export interface RootedGaussian {
  readonly mean: readonly number[];
  readonly root: Root;
  /** Of the covariance. */
  readonly trace: number;
}

/** Pairs a mean with a covariance's root. */
export function rooted(mean: readonly number[], root: Root): RootedGaussian {
  let trace = 0;
  for (const column of root) for (const entry of column) trace += entry * entry;
  return { mean, root, trace };
}

const KEYS = ["mean", "covariance"];
const OTHER_KEYS = { misplaced: { weights: "For mixtures, use mixtureDistanceSquared or transportPlan." } };

function readGaussian(name: string, gaussian: Given<Gaussian>): RootedGaussian {
  checkKeys(name, gaussian, KEYS, OTHER_KEYS);
  const [mean, covariance] = [toList(gaussian.mean), toRows(gaussian.covariance)];
  requireNumbers(`${name}.mean`, mean);
  return rooted(mean, covarianceRoot(`${name}.covariance`, covariance, mean.length));
}

/** Validates two Gaussians of one dimension. */
export function readGaussians(
  names: readonly [string, string],
  a: Given<Gaussian>,
  b: Given<Gaussian>,
): [RootedGaussian, RootedGaussian] {
  const [first, second] = [readGaussian(names[0], a), readGaussian(names[1], b)];
  requireSameDimension(names, first.mean.length, second.mean.length);
  requireNoOverflow(names, first.trace + second.trace);
  return [first, second];
}
