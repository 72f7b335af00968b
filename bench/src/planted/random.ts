import { normalQuantile } from "@drefc/icdf";
import { XSadd } from "ml-xsadd";

/** Seeded draws for building problems. */
export interface Random {
  uniform(low?: number, high?: number): number;
  normal(): number;
  integer(low: number, high: number): number;
  /** A power of ten with a uniform exponent. */
  decades(low: number, high: number): number;
  chance(share: number): boolean;
  pick<Choice>(choices: readonly Choice[]): Choice;
}

export function createRandom(seed: number): Random {
  const { random } = new XSadd(seed);
  const uniform = (low: number = 0, high: number = 1): number => low + (high - low) * random();
  return {
    uniform,
    normal: () => normalQuantile(uniform(1e-9, 1 - 1e-9)),
    integer: (low, high) => Math.floor(uniform(low, high + 1)),
    decades: (low, high) => 10 ** uniform(low, high),
    chance: (share) => random() < share,
    pick: (choices) => choices[Math.floor(uniform(0, choices.length))],
  };
}

export function list<Item>(length: number, make: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => make(index));
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, index) => sum + value * b[index], 0);
}

/** A positive-definite matrix whose condition number is about 1 / ridge. */
export function randomCost(random: Random, size: number, ridge: number = 0.3): number[][] {
  const rank = random.integer(1, size);
  const factor = list(size, () => list(rank, random.normal));
  return factor.map((a, row) => factor.map((b, column) => dot(a, b) + (row === column ? ridge : 0)));
}
