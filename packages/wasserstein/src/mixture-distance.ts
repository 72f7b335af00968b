import type { MixtureLike } from "@drefc/arguments";
import { couple } from "./coupling.js";
import { readMixture } from "./mixture.js";

/** The cheapest way to turn a mixture of K components into one of L. */
export interface TransportPlan {
  /** MW2²: the sum of plan times costs. */
  readonly distanceSquared: number;
  /** K × L: the weight that moves from each component of the first to each of the second. */
  readonly plan: readonly (readonly number[])[];
  /** K × L: W2² between those components. */
  readonly costs: readonly (readonly number[])[];
}

/**
 * The squared mixture Wasserstein distance of Delon and Desolneux, by an exact transport solve:
 *
 *     MW2² = min Σₖₗ wₖₗ W2²(aₖ, bₗ)   over w ≥ 0 whose rows sum to a.weights and columns to b.weights
 *
 * @example
 * mixtureDistanceSquared(
 *   { weights: [0.5, 0.5], means: [-1, 1], stdDevs: [1, 1] },
 *   { weights: [1], means: [0], stdDevs: [1] },
 * ); // 1
 */
export function mixtureDistanceSquared(a: MixtureLike, b: MixtureLike): number {
  return couple(["a", "b"], readMixture("a", a), readMixture("b", b)).distanceSquared;
}

/**
 * The plan w that attains `mixtureDistanceSquared`. Where several do, it is one of them.
 *
 * @example
 * transportPlan(a, b).plan[0][1]; // the weight that moves from a's first component to b's second
 */
export function transportPlan(a: MixtureLike, b: MixtureLike): TransportPlan {
  const [from, to] = [readMixture("a", a), readMixture("b", b)];
  const { distanceSquared, costs, flows } = couple(["a", "b"], from, to);
  const width = to.weights.length;
  const asRows = (flat: readonly number[]): number[][] =>
    from.weights.map((_, k) => flat.slice(k * width, (k + 1) * width));
  return { distanceSquared, plan: asRows(flows), costs: asRows(costs) };
}
