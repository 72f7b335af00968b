import type { MixtureLike } from "@drefc/arguments";
import { alignRoots } from "./alignment.js";
import { couple } from "./coupling.js";
import type { Gaussian, RootedGaussian } from "./gaussian.js";
import { gaussiansOf, readMixture, type Mixture } from "./mixture.js";
import { requireNumber } from "./refusal.js";

function interpolateGaussians(a: RootedGaussian, b: RootedGaussian, t: number): Gaussian {
  const [first, second] = alignRoots(a, b);
  const root = first.mul(1 - t).add(second.mul(t));
  return {
    mean: Array.from(a.mean, (value, i) => (1 - t) * value + t * b.mean[i]),
    covariance: root.mmul(root.transpose()).to2DArray(),
  };
}

/**
 * The mixture a share `t` of the way along a shortest path from `a` to `b`, so that MW2(a, result) is
 * t · MW2(a, b). It has one component for each pair that the transport plan joins, in the same order for
 * every `t`: at `t` = 0 it is the distribution `a`, with components split as the plan splits them.
 *
 * @example
 * const narrow = { weights: [1], means: [0], stdDevs: [1] };
 * interpolateMixtures(narrow, { weights: [1], means: [4], stdDevs: [3] }, 0.5); // mean 2, variance 2²
 */
export function interpolateMixtures(a: MixtureLike, b: MixtureLike, t: number): Mixture {
  const [from, to] = [readMixture("a", a), readMixture("b", b)];
  requireNumber("t", t, 0, 1);
  const { flows } = couple(["a", "b"], from, to);
  const [sources, targets] = [gaussiansOf(from), gaussiansOf(to)];
  const joined = [...flows.keys()].filter((at) => flows[at] > 0);
  const gaussians = joined.map((at) =>
    interpolateGaussians(sources[Math.floor(at / targets.length)], targets[at % targets.length], t),
  );
  return {
    weights: joined.map((at) => flows[at]),
    means: gaussians.map(({ mean }) => mean),
    covariances: gaussians.map(({ covariance }) => covariance),
  };
}
