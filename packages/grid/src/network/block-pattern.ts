import { eliminateLeastConnected } from "./elimination-order.js";

/**
 * Where the 2×2 blocks of a network's matrix and of its LU factors lie, in one array of four numbers to a block.
 * The diagonal comes first, by bus. Then each coupling of a pivot to a later bus has a block in the later bus's row,
 * and after all of those, one in the pivot's row.
 */
export interface BlockPattern {
  readonly buses: number;
  /** The length of the array. */
  readonly length: number;
  /** The buses in the order of their elimination. */
  readonly pivots: Int32Array;
  /** The place of each bus among the pivots. */
  readonly ranks: Int32Array;
  /** The couplings of the k-th pivot are those from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  /** The later bus of each coupling. Those of a pivot are in the order of elimination. */
  readonly others: Int32Array;
  /** For each coupling, the first rows of its pivot and of its later bus in a vector. */
  readonly rows: Int32Array;
}

/** The pattern of a matrix with blocks between each bus and its neighbours, which must be mutual. */
export function findBlockPattern(neighbours: readonly (readonly number[])[]): BlockPattern {
  const buses = neighbours.length;
  const graph = neighbours.map((list, bus) => new Set(list.filter((other) => other !== bus)));
  const pivots: number[] = [];
  eliminateLeastConnected(
    graph.keys(),
    (bus) => graph[bus].size,
    (bus) => {
      pivots.push(bus);
      for (const neighbour of graph[bus]) {
        graph[neighbour].delete(bus);
        for (const other of graph[bus]) if (other !== neighbour) graph[neighbour].add(other);
      }
      return graph[bus];
    },
  );
  const [ranks, starts] = [new Int32Array(buses), new Int32Array(buses + 1)];
  pivots.forEach((bus, rank) => {
    ranks[bus] = rank;
    starts[rank + 1] = starts[rank] + graph[bus].size;
  });
  const others = Int32Array.from(
    pivots.flatMap((bus) => [...graph[bus]].sort((a, b) => ranks[a] - ranks[b])),
  );
  const rows = Int32Array.from(
    pivots.flatMap((bus, rank) =>
      [...others.subarray(starts[rank], starts[rank + 1])].flatMap((other) => [2 * bus, 2 * other]),
    ),
  );
  const length = 4 * buses + 8 * others.length;
  return { buses, length, pivots: Int32Array.from(pivots), ranks, starts, others, rows };
}

/** Where the block in the row of one bus and the column of another begins. */
export function locateBlock(
  { buses, ranks, starts, others }: BlockPattern,
  row: number,
  column: number,
): number {
  if (row === column) return 4 * row;
  const upper = ranks[row] < ranks[column];
  const coupling = others.indexOf(upper ? column : row, starts[ranks[upper ? row : column]]);
  return 4 * (buses + coupling + (upper ? others.length : 0));
}
