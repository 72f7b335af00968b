import type { Network } from "../format/network-schema.js";

/** The sets of buses that branches join. */
export function findIslands({ buses, branches }: Network): Set<number>[] {
  const neighbours = new Map(buses.map(({ id }) => [id, [] as number[]]));
  for (const { from, to } of branches) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const islands: Set<number>[] = [];
  for (const first of neighbours.keys()) {
    const island = new Set([first]);
    for (const bus of island) {
      for (const next of neighbours.get(bus) ?? []) island.add(next);
      neighbours.delete(bus);
    }
    islands.push(island);
  }
  return islands;
}
