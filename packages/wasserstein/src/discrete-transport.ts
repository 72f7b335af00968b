// The exact transport problem, by successive shortest paths. Written here because a general LP solver takes
// longer to load a 10 × 10 problem than this takes to solve it, and it brings tolerances of its own.
//
// Each column has a price, and mass lies only where cost − price is least in its row. That certifies
// optimality, and each shipment along a shortest path keeps it true.

interface Network {
  readonly height: number;
  readonly width: number;
  /** height × width, by rows, as is `flows`. */
  readonly costs: readonly number[];
  readonly flows: number[];
  readonly prices: number[];
  /** What each column still lacks. */
  readonly unmet: number[];
  /** For each column, the length of the shortest path to it so far, and the row before it on that path. */
  readonly distances: number[];
  readonly rowBefore: number[];
  /** For each row, the column before it on its path, or −1 if no path has reached it. */
  readonly columnBefore: number[];
  /** The columns, with those whose distance is final at the end. */
  readonly queue: number[];
}

/** Dijkstra's method from a row to the nearest column that lacks mass. Updates the prices, and gives the column. */
function findPath(network: Network, source: number): number {
  const { height, width, costs, flows, prices, unmet, distances, rowBefore, columnBefore, queue } = network;
  for (let row = 0; row < height; row++) columnBefore[row] = -1;
  for (let column = 0; column < width; column++) {
    distances[column] = costs[source * width + column] - prices[column];
    rowBefore[column] = source;
  }
  for (let open = width; ;) {
    let nearest = 0;
    let reached = distances[queue[0]];
    for (let at = 1; at < open; at++) {
      if (distances[queue[at]] < reached) {
        nearest = at;
        reached = distances[queue[at]];
      }
    }
    const column = queue[nearest];
    if (unmet[column] > 0) {
      for (let at = open; at < width; at++) prices[queue[at]] += distances[queue[at]] - reached;
      return column;
    }
    queue[nearest] = queue[--open];
    queue[open] = column;
    // The column is full, so a path can go on only through a row that takes back some of what it sent there.
    for (let row = 0; row < source; row++) {
      if (flows[row * width + column] === 0 || columnBefore[row] >= 0) continue;
      columnBefore[row] = column;
      const base = reached - (costs[row * width + column] - prices[column]);
      for (let at = 0; at < open; at++) {
        const next = queue[at];
        const distance = base + (costs[row * width + next] - prices[next]);
        if (distance < distances[next]) {
          distances[next] = distance;
          rowBefore[next] = row;
        }
      }
    }
  }
}

/** Ships as much as it can, up to `most`, along the path just found. Gives the amount. */
function ship(network: Network, source: number, sink: number, most: number): number {
  const { width, flows, rowBefore, columnBefore } = network;
  let amount = most;
  for (let row = rowBefore[sink]; row !== source; row = rowBefore[columnBefore[row]]) {
    amount = Math.min(amount, flows[row * width + columnBefore[row]]);
  }
  for (let column = sink; ;) {
    const row = rowBefore[column];
    flows[row * width + column] += amount;
    if (row === source) return amount;
    column = columnBefore[row];
    flows[row * width + column] -= amount;
  }
}

/**
 * The flows, flat and by rows like the finite `costs`, that move `supplies` onto `demands` most cheaply.
 * Both sum to 1.
 */
export function solveTransport(
  supplies: readonly number[],
  demands: readonly number[],
  costs: readonly number[],
): number[] {
  const [height, width] = [supplies.length, demands.length];
  const network: Network = {
    height,
    width,
    costs,
    flows: costs.slice().fill(0),
    prices: costs.slice(0, width),
    unmet: demands.slice(),
    distances: costs.slice(0, width),
    rowBefore: Array<number>(width).fill(0),
    columnBefore: Array<number>(height).fill(0),
    queue: demands.map((_, column) => column),
  };
  const { prices, unmet } = network;
  for (let row = 1; row < height; row++) {
    for (let column = 0; column < width; column++)
      prices[column] = Math.min(prices[column], costs[row * width + column]);
  }
  // What is left of a weight within the rounding of its normalisation is not mass, and must cost nothing.
  const rounding = (height + width) * Number.EPSILON;
  let lacking = demands.filter((demand) => demand > 0).length;
  for (let source = 0; source < height; source++) {
    for (let left = supplies[source]; lacking > 0 && left > rounding * supplies[source];) {
      const sink = findPath(network, source);
      const amount = ship(network, source, sink, Math.min(left, unmet[sink]));
      left -= amount;
      unmet[sink] -= amount;
      if (unmet[sink] <= rounding * demands[sink]) {
        unmet[sink] = 0;
        lacking--;
      }
    }
  }
  return network.flows;
}
