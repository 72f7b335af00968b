import type { Given } from "@drefc/arguments";
import { alignRoots } from "./alignment.js";
import { readGaussians, type Gaussian, type RootedGaussian } from "./gaussian.js";
import { nuclearNorm } from "./nuclear-norm.js";
import { requireNoOverflow } from "./refusal.js";

/** Below this share of the traces, their difference from the cross term has lost too many digits. */
const CANCELLATION = 1e-5;

/** tr (A^½ B A^½)^½, which is the sum of the singular values of Fᵀ G for any roots F and G. */
function crossTerm(a: RootedGaussian, b: RootedGaussian): number {
  if (a.root.length > b.root.length) return crossTerm(b, a);
  const scale = Math.sqrt(a.trace) * Math.sqrt(b.trace);
  const entries: number[] = [];
  for (const left of a.root) {
    for (const right of b.root) {
      let product = 0;
      for (let i = 0; i < left.length; i++) product += left[i] * right[i];
      entries.push(product / scale);
    }
  }
  return scale * nuclearNorm(entries, a.root.length, b.root.length);
}

/** The part of W2² that is due to the covariances: the squared Bures distance. */
function buresSquared(a: RootedGaussian, b: RootedGaussian): number {
  const traces = a.trace + b.trace;
  if (traces === Infinity) return traces;
  const difference = traces - 2 * crossTerm(a, b);
  if (difference > CANCELLATION * traces) return difference;
  const identical =
    a.root.length === b.root.length &&
    a.root.every((column, j) => column.every((entry, i) => entry === b.root[j][i]));
  if (identical) return 0;
  const [first, second] = alignRoots(a, b);
  return first.sub(second).norm() ** 2;
}

/** W2² between two validated Gaussians of one dimension. */
export function rootedDistanceSquared(a: RootedGaussian, b: RootedGaussian): number {
  let total = buresSquared(a, b);
  for (let i = 0; i < a.mean.length; i++) total += (a.mean[i] - b.mean[i]) * (a.mean[i] - b.mean[i]);
  return total;
}

/**
 * The squared 2-Wasserstein distance between Gaussians N(m, A) and N(n, B):
 *
 *     W2² = ‖m − n‖² + tr A + tr B − 2 tr (A^½ B A^½)^½
 *
 * @example
 * gaussianDistanceSquared({ mean: [0], covariance: [[1]] }, { mean: [3], covariance: [[25]] }); // 3² + 4²
 */
export function gaussianDistanceSquared(a: Given<Gaussian>, b: Given<Gaussian>): number {
  const names = ["a", "b"] as const;
  return requireNoOverflow(names, rootedDistanceSquared(...readGaussians(names, a, b)));
}
