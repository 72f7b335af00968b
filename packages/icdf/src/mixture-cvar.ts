import type { MixtureLike } from "@drefc/arguments";
import { checkProbability } from "./checks.js";
import { standardize } from "./mixture-cdf.js";
import { mixtureQuantile } from "./mixture-quantile.js";
import { normalPdf, normalSurvival } from "./normal-cdf.js";
import { normalizeMixture } from "./scalar-mixture.js";

/**
 * The conditional value at risk: the mean of the largest `1 - confidence` of outcomes.
 *
 * It is q + E[max(X − q, 0)] / (1 − confidence) at the quantile q, which also holds when a point mass
 * lies on q. At confidence 0 it is the mean, and at 1 the top of the support.
 *
 * @example
 * mixtureCvar({ weights: [1], means: [0], stdDevs: [1] }, 0.95); // 2.06
 */
export function mixtureCvar(mixture: MixtureLike, confidence: number): number {
  checkProbability("confidence", confidence);
  const { weights, means, stdDevs } = normalizeMixture(mixture);
  if (confidence === 0) return weights.reduce((sum, weight, index) => sum + weight * means[index], 0);
  const quantile = mixtureQuantile(mixture, confidence);
  if (confidence === 1) return quantile;
  let excess = 0;
  for (let index = 0; index < weights.length; index++) {
    const score = standardize(quantile, means[index], stdDevs[index]);
    excess +=
      weights[index] *
      (stdDevs[index] * normalPdf(score) + (means[index] - quantile) * normalSurvival(score));
  }
  return quantile + excess / (1 - confidence);
}
