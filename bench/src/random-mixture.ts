import type { Mixture } from "@drefc/gmm";
import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";

/** Correlated components of unequal weight, whose means are about one standard deviation from the origin. */
export function randomMixture(components: number, dimension: number, seed: number): Mixture {
  const { random } = new XSadd(seed);
  const normal = randomNormal.source(random)(0, 1 / Math.sqrt(dimension));
  const vector = (): number[] => Array.from({ length: dimension }, normal);
  const sizes = Array.from({ length: components }, () => 0.5 + random());
  const total = sizes.reduce((sum, size) => sum + size);
  return {
    weights: sizes.map((size) => size / total),
    means: sizes.map(vector),
    covariances: sizes.map(() => {
      const rows = Array.from({ length: dimension }, vector);
      return rows.map((left, i) =>
        rows.map((right, j) => left.reduce((sum, entry, m) => sum + entry * right[m], i === j ? 1 : 0)),
      );
    }),
  };
}
