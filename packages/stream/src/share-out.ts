/** A load or a link that can give more. */
export interface Giver {
  /** What it gives now, and the most that it can give at this step. */
  readonly mw: number;
  readonly mostMw: number;
  /** Its weight in the cost uᵀRu. */
  readonly cost: number;
  /** The size of its blocks, if it has any. */
  readonly stepMw?: number;
}

/**
 * What each gives once `moreMw` is added, in inverse proportion to cost. None gives less than before, and the
 * total falls short only when all are at their most. Blocks are whole, and round the total up.
 *
 * @example
 * shareOut(90, [{ mw: 0, mostMw: 100, cost: 1 }, { mw: 10, mostMw: 100, cost: 2 }]); // [60, 40]
 */
export function shareOut(moreMw: number, givers: readonly Giver[]): number[] {
  const room = givers.map(({ mw, mostMw, stepMw }) =>
    Math.max(0, (stepMw ? Math.floor(mostMw / stepMw + 1e-9) * stepMw : mostMw) - mw),
  );
  // Those that fill up first go first, and leave the rest of their share to the others.
  const order = [...givers.keys()].sort((a, b) => room[a] * givers[a].cost - room[b] * givers[b].cost);
  const amountsMw = givers.map(({ mw }) => mw);
  let leftMw = moreMw;
  order.forEach((index, rank) => {
    const { cost, stepMw } = givers[index];
    const shareMw =
      Math.max(0, leftMw) / order.slice(rank).reduce((sum, other) => sum + cost / givers[other].cost, 0);
    const addedMw = Math.min(room[index], stepMw ? Math.ceil(shareMw / stepMw - 1e-9) * stepMw : shareMw);
    amountsMw[index] += addedMw;
    leftMw -= addedMw;
  });
  return amountsMw;
}
