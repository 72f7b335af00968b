import { normalQuantile } from "@drefc/icdf";
import { XSadd } from "ml-xsadd";

/** Seeded draws for building test problems. */
export function createRandom(seed) {
  const { random } = new XSadd(seed);
  const uniform = (low = 0, high = 1) => low + (high - low) * random();
  return {
    uniform,
    normal: () => normalQuantile(uniform(1e-9, 1 - 1e-9)),
    integer: (low, high) => Math.floor(uniform(low, high + 1)),
    decades: (low, high) => 10 ** uniform(low, high),
    chance: (share) => random() < share,
    pick: (choices) => choices[Math.floor(uniform(0, choices.length))],
  };
}

export const list = (length, make) => Array.from({ length }, (_, index) => make(index));
export const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
export const form = (matrix, x) =>
  dot(
    x,
    matrix.map((row) => dot(row, x)),
  );

/** A positive-definite matrix whose condition number is about 1 / ridge. */
export function randomCost(random, size, ridge = 0.3) {
  const rank = random.integer(1, size);
  const factor = list(size, () => list(rank, random.normal));
  return factor.map((a, row) => factor.map((b, column) => dot(a, b) + (row === column ? ridge : 0)));
}

/** Freezes nested data, so that a mutation throws. */
export function frozen(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
