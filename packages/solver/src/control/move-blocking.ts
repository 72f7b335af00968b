import type { VectorLike } from "@drefc/arguments";
import { COUNT, readList } from "../checks.js";

/**
 * One step's input as a blend of two knots: `share` of knot `block + 1`, and the rest of knot `block`.
 * Knot 0 is the previous input, and knot b + 1 is the variable of block b.
 */
export interface Blend {
  readonly block: number;
  readonly share: number;
}

/** Checked block lengths that cover the horizon. */
export function readBlocks(blocks: VectorLike | undefined, horizon: number): number[] {
  if (blocks === undefined) return new Array<number>(horizon).fill(1);
  const lengths = readList("blocks", blocks, COUNT);
  const total = lengths.reduce((sum, length) => sum + length);
  if (total === horizon) return lengths;
  throw new RangeError(
    `blocks must sum to the ${horizon} steps that forcedResponse has columns for, but sum to ${total}.`,
  );
}

/** The blend at each step of the horizon. */
export function blendsOf(blocks: readonly number[], interpolate: boolean): Blend[] {
  return blocks.flatMap((length, block) =>
    Array.from({ length }, (_, step) => ({ block, share: interpolate ? (step + 1) / length : 1 })),
  );
}

/** Rewrites a row over the inputs at every step as a row over the inputs at every knot. */
export function overKnots(row: readonly number[], blends: readonly Blend[], inputs: number): number[] {
  const folded = new Array<number>((blends[blends.length - 1].block + 2) * inputs).fill(0);
  for (const [step, { block, share }] of blends.entries())
    for (let input = 0; input < inputs; input++) {
      const entry = row[step * inputs + input];
      folded[block * inputs + input] += (1 - share) * entry;
      folded[(block + 1) * inputs + input] += share * entry;
    }
  return folded;
}

/** The matrix of Σ uₖᵀ·cost·uₖ + Σ moveCost·(uₖ − uₖ₋₁)², over the inputs at every knot. */
export function costOverKnots(
  cost: readonly number[][],
  moveCost: readonly number[],
  blends: readonly Blend[],
): number[][] {
  const inputs = cost.length;
  const size = (blends[blends.length - 1].block + 2) * inputs;
  const matrix = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  for (const [step, { block, share }] of blends.entries()) {
    const move = step > 0 && blends[step - 1].block === block ? share - blends[step - 1].share : share;
    const level = [1 - share, share];
    const change = [-move, move];
    for (const a of [0, 1])
      for (const b of [0, 1])
        for (let input = 0; input < inputs; input++) {
          const row = matrix[(block + a) * inputs + input];
          const first = (block + b) * inputs;
          for (let other = 0; other < inputs; other++)
            row[first + other] += level[a] * level[b] * cost[input][other];
          row[first + input] += change[a] * change[b] * moveCost[input];
        }
  }
  return matrix;
}
