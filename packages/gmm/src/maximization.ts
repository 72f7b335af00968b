import { pooledCovariance, type Component } from "./component.js";
import { aboveFloor } from "./covariance-floor.js";
import { constrain } from "./covariance-type.js";
import type { Cluster } from "./expectation.js";
import type { FitProblem } from "./fit-problem.js";
import { widen } from "./spike-guard.js";

/** A component with a smaller weight has lost its samples, and is dropped. */
const LEAST_WEIGHT = 1e-12;

/** The M-step. `previous` holds the components that gave the clusters, unless they are a fresh start. */
export function maximization(
  problem: FitProblem,
  clusters: readonly Cluster[],
  previous?: readonly Component[],
): readonly Component[] {
  const { regularization, minSupport } = problem;
  const stride = problem.columns.length + 1;
  const live = clusters.map((_, k) => k).filter((k) => clusters[k].weight > LEAST_WEIGHT);
  const regularized = live.map((k) => {
    const { weight, mean } = clusters[k];
    const covariance = clusters[k].covariance.slice();
    for (let at = 0; at < covariance.length; at += stride) covariance[at] += regularization;
    return { weight, mean, covariance };
  });
  const likeliest = aboveFloor(constrain(regularized, problem.covariance), problem.floor);
  if (live.length === 1 || problem.covariance === "tied") return likeliest;
  return likeliest.map((component, position) => {
    const k = live[position];
    const share = 1 / Math.max(clusters[k].support, 1) - 1 / minSupport;
    return share > 0
      ? widen(component, share, pooledCovariance(likeliest), previous?.[k].covariance)
      : component;
  });
}
