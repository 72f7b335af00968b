import { pooledCovariance, type Component } from "./component.js";
import { constrain } from "./covariance-type.js";
import type { FitProblem } from "./fit-problem.js";
import { diagonalScatter, dot, fullScatter } from "./scatter.js";
import { widen } from "./spike-guard.js";

/** A component with a smaller weight has lost its samples, and is dropped. */
const LEAST_WEIGHT = 1e-12;

function likeliestComponent(problem: FitProblem, masses: Float64Array, total: number): Component {
  const { columns, covariance: type, regularization } = problem;
  const mean = new Float64Array(columns.length);
  for (let j = 0; j < mean.length; j++) mean[j] = dot(masses, columns[j]) / total;
  const correlated = columns.length > 1 && (type === "full" || type === "tied");
  const covariance = (correlated ? fullScatter : diagonalScatter)(columns, masses, mean);
  for (let at = 0; at < covariance.length; at++) covariance[at] /= total;
  for (let at = 0; at < covariance.length; at += mean.length + 1) covariance[at] += regularization;
  return { weight: total / problem.effectiveSize, mean, covariance };
}

/** The M-step. `masses` holds, for each component, every sample's weight in it. */
export function maximization(
  problem: FitProblem,
  masses: readonly Float64Array[],
  previous?: readonly Component[],
): readonly Component[] {
  const live = masses
    .map((mass, k) => {
      let total = 0;
      for (let i = 0; i < mass.length; i++) total += mass[i];
      return { mass, total, before: previous?.[k].covariance };
    })
    .filter(({ total }) => total > LEAST_WEIGHT * problem.effectiveSize);
  const likeliest = constrain(
    live.map(({ mass, total }) => likeliestComponent(problem, mass, total)),
    problem.covariance,
  );
  if (live.length === 1 || problem.covariance === "tied") return likeliest;
  return live.map(({ mass, total, before }, k) => {
    // The effective number of samples in the component; with equal weights, the sum of its responsibilities.
    const support = (total * total) / dot(mass, problem.weights);
    if (support >= problem.minSupport) return likeliest[k];
    const share = Math.max(0, 1 / Math.max(support, 1) - 1 / problem.minSupport);
    return widen(likeliest[k], share, pooledCovariance(likeliest), before);
  });
}
