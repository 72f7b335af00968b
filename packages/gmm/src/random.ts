import { XSadd } from "ml-xsadd";
import { checkNumber } from "./arguments.js";

/** Uniform numbers in [0, 1) from `options.seed`. */
export function seededUniform(seed: number): () => number {
  checkNumber("options.seed", seed, { expected: "an integer", accepts: Number.isSafeInteger });
  return new XSadd(seed).random;
}

/** An index drawn in proportion to `weights`, whose sum `total` is positive. */
export function drawIndex(weights: ArrayLike<number>, total: number, uniform: () => number): number {
  let rest = uniform() * total;
  let index = 0;
  for (let i = 0; i < weights.length && rest >= 0; i++) {
    if (weights[i] > 0) index = i;
    rest -= weights[i];
  }
  return index;
}
