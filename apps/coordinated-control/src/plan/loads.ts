import { sheddableMw } from "@drefc/plant";
import type { StagedController } from "../controller.js";

type Resource = StagedController["resources"][number];

/** Smaller amounts are rounding. */
const TINY_MW = 1e-9;

/** What has been shed in one event. */
export interface Shedding {
  /** By resource. */
  readonly shedMw: readonly number[];
  /** The open feeders, in the order of their opening. */
  readonly feeders: readonly string[];
  readonly shots: number;
}

/** A feeder, or a resource's next block: something that is shed whole. */
interface Piece {
  readonly resource: number;
  readonly mw: number;
  readonly name?: string;
}

/** All that a resource can shed. */
export function capacityMw(resource: Resource): number {
  return resource.feeders?.reduce((sum, { mw }) => sum + mw, 0) ?? sheddableMw(resource, Infinity);
}

/** Amounts by resource, as the MW of the usual load that lift the frequency as much. */
export function usualMw(
  resources: readonly Pick<Resource, "effect">[],
  amountsMw: readonly number[],
): number {
  return resources.reduce((sum, { effect }, index) => sum + effect * amountsMw[index], 0);
}

/**
 * Sheds `moreMw` of the usual load, or all that is left, at the least cost. Feeders and blocks are whole, and
 * the loads that can be shed in any amount take up the difference.
 */
export function shedMore(resources: readonly Resource[], before: Shedding, moreMw: number): Shedding {
  const wantedMw = usualMw(resources, before.shedMw) + moreMw;
  const isDivided = ({ feeders, stepMw }: Resource): boolean => feeders !== undefined || stepMw !== undefined;
  const idealMw = fill(resources, before.shedMw, wantedMw, () => true);
  const dividedMw = resources.map((resource, index) =>
    isDivided(resource) ? idealMw[index] - before.shedMw[index] : 0,
  );
  const pieces = choosePieces(resources, before, idealMw, usualMw(resources, dividedMw));
  const shedMw = [...before.shedMw];
  for (const { resource, mw } of pieces) shedMw[resource] += mw;
  return {
    shedMw: fill(resources, shedMw, wantedMw, (resource) => !isDivided(resource)),
    feeders: [...before.feeders, ...pieces.flatMap(({ name }) => name ?? [])],
    shots: before.shots + 1,
  };
}

/** Raises the free resources to one marginal cost, until the total is reached or they are all used up. */
function fill(
  resources: readonly Resource[],
  fromMw: readonly number[],
  wantedMw: number,
  isFree: (resource: Resource) => boolean,
): number[] {
  const mostMw = resources.map((resource, index) =>
    isFree(resource) ? capacityMw(resource) : fromMw[index],
  );
  const at = (price: number): number[] =>
    resources.map(({ effect, cost }, index) =>
      Math.max(fromMw[index], Math.min(mostMw[index], (price * effect) / cost)),
    );
  // The total is straight in the price, between the prices at which a resource starts or stops.
  const corners = resources.flatMap(({ effect, cost }, index) =>
    [fromMw[index], mostMw[index]].map((mw) => (mw * cost) / effect),
  );
  let [lowPrice, lowMw] = [0, usualMw(resources, fromMw)];
  if (wantedMw <= lowMw + TINY_MW) return [...fromMw];
  for (const price of corners.sort((a, b) => a - b)) {
    const highMw = usualMw(resources, at(price));
    if (highMw >= wantedMw)
      return at(lowPrice + ((price - lowPrice) * (wantedMw - lowMw)) / (highMw - lowMw));
    [lowPrice, lowMw] = [price, highMw];
  }
  return mostMw;
}

/**
 * Pieces that cover a need with little excess. Each next one fits what is still needed, and comes from the resource
 * that is furthest behind its ideal. After each, the smallest piece that would finish the job is noted, and the best
 * such ending wins. No feeder is offered while one of a lower priority number is closed.
 */
function choosePieces(
  resources: readonly Resource[],
  before: Shedding,
  idealMw: readonly number[],
  needMw: number,
): Piece[] {
  const open = new Set(before.feeders);
  const closed = resources
    .flatMap(({ feeders = [] }, resource) =>
      feeders.filter(({ name }) => !open.has(name)).map((feeder) => ({ ...feeder, resource })),
    )
    .sort((a, b) => a.priority - b.priority);
  const shedMw = [...before.shedMw];
  const worth = ({ resource, mw }: Piece): number => mw * resources[resource].effect;
  const behindMw = ({ resource }: Piece): number => idealMw[resource] - shedMw[resource];
  const chosen: Piece[] = [];
  let best: { pieces: Piece[]; excessMw: number } | undefined;

  for (let leftMw = needMw; leftMw > TINY_MW;) {
    const blocks = resources.flatMap(({ stepMw, maxMw }, resource) =>
      stepMw && shedMw[resource] + stepMw <= maxMw + TINY_MW ? { resource, mw: stepMw } : [],
    );
    let next: Piece | undefined;
    for (const piece of [...closed.filter(({ priority }) => priority === closed[0].priority), ...blocks]) {
      const excessMw = worth(piece) - leftMw;
      if (excessMw < -TINY_MW) {
        if (!next || (behindMw(piece) - behindMw(next) || piece.mw - next.mw) > 0) next = piece;
      } else if (!best || excessMw < best.excessMw - TINY_MW) best = { pieces: [...chosen, piece], excessMw };
    }
    if (!next) break;
    chosen.push(next);
    shedMw[next.resource] += next.mw;
    leftMw -= worth(next);
    if (next.name !== undefined) closed.splice((closed as Piece[]).indexOf(next), 1);
  }
  return best?.pieces ?? chosen;
}
