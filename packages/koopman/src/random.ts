import { XSadd } from "ml-xsadd";

/** A seeded source of uniform numbers in [0, 1). */
export function uniformSource(seed: number): () => number {
  const generator = new XSadd(seed >>> 0);
  return () => generator.getFloat();
}

/** The numbers from 0 to `count` − 1 in a random order. */
export function permutation(count: number, uniform: () => number): number[] {
  const keys = Array.from({ length: count }, uniform);
  return [...keys.keys()].sort((left, right) => keys[left] - keys[right]);
}
