import { solveTransport } from "./discrete-transport.js";
import { rootedDistanceSquared } from "./gaussian-distance.js";
import { dimensionOf, gaussiansOf, type ReadMixture } from "./mixture.js";
import { requireNoOverflow, requireSameDimension } from "./refusal.js";

/** The optimal coupling of two mixtures' components. Both matrices are flat, by rows. */
export interface Coupling {
  readonly distanceSquared: number;
  readonly costs: readonly number[];
  readonly flows: readonly number[];
}

function componentCosts(a: ReadMixture, b: ReadMixture): number[] {
  const width = b.weights.length;
  const costs = new Array<number>(a.weights.length * width);
  if ("stdDevs" in a && "stdDevs" in b) {
    for (let k = 0; k < a.means.length; k++) {
      for (let l = 0; l < b.means.length; l++) {
        const shift = a.means[k] - b.means[l];
        const stretch = a.stdDevs[k] - b.stdDevs[l];
        costs[k * width + l] = shift * shift + stretch * stretch;
      }
    }
  } else {
    let at = 0;
    for (const from of gaussiansOf(a))
      for (const to of gaussiansOf(b)) costs[at++] = rootedDistanceSquared(from, to);
  }
  return costs;
}

/** Couples two mixtures, which errors call `names`. */
export function couple(names: readonly [string, string], a: ReadMixture, b: ReadMixture): Coupling {
  requireSameDimension(names, dimensionOf(a), dimensionOf(b));
  const costs = componentCosts(a, b);
  let everything = 0;
  for (let at = 0; at < costs.length; at++) everything += costs[at];
  requireNoOverflow(names, everything);
  const flows = solveTransport(a.weights, b.weights, costs);
  let distanceSquared = 0;
  for (let at = 0; at < costs.length; at++) distanceSquared += flows[at] * costs[at];
  return { distanceSquared, costs, flows };
}
