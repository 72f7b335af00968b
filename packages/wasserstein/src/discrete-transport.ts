// The exact transport problem, by successive shortest paths. Written here because a general LP solver takes
// longer to load a 10 × 10 problem than this takes to solve it, and it brings tolerances of its own.
//
// Each column has a price, and mass lies only where cost − price is least in its row. That certifies
// optimality, and each shipment along a shortest path keeps it true.

interface Network {
  readonly width: number;
  /** By rows, as is `flows`. */
  readonly costs: readonly number[];
  readonly flows: number[];
  readonly prices: number[];
  /** What each column still lacks, and what counts as nothing. */
  readonly unmet: number[];
  readonly negligible: number[];
  /** How many columns still lack mass. */
  lacking: number;
  /** The rows with mass in each column, as a list linked through the positions of `flows` and ended by −1. */
  readonly firstRow: number[];
  readonly nextRow: number[];
  /** For each column, the length of the shortest path to it so far, and the row before it on that path. */
  readonly distances: number[];
  readonly rowBefore: number[];
  /** For each row, the column before it on its path, or −1 if no path has reached it. */
  readonly columnBefore: number[];
  /** The columns, with those whose distance is final at the end. */
  readonly queue: number[];
}

/** Changes one flow, and keeps its column's list of rows up to date. */
function addFlow(
  { width, flows, firstRow, nextRow }: Network,
  row: number,
  column: number,
  amount: number,
): void {
  const at = row * width + column;
  if (flows[at] === 0) {
    nextRow[at] = firstRow[column];
    firstRow[column] = row;
  }
  flows[at] += amount;
  if (flows[at] > 0) return;
  let above = firstRow[column];
  if (above === row) {
    firstRow[column] = nextRow[at];
  } else {
    while (nextRow[above * width + column] !== row) above = nextRow[above * width + column];
    nextRow[above * width + column] = nextRow[at];
  }
}

/** The most that the path to `sink` can carry: the least mass that a row on it can take back. */
function capacity({ width, flows, rowBefore, columnBefore }: Network, source: number, sink: number): number {
  let least = Infinity;
  for (let row = rowBefore[sink]; row !== source; row = rowBefore[columnBefore[row]]) {
    least = Math.min(least, flows[row * width + columnBefore[row]]);
  }
  return least;
}

function ship(network: Network, source: number, sink: number, amount: number): void {
  const { unmet, rowBefore, columnBefore } = network;
  addFlow(network, rowBefore[sink], sink, amount);
  for (let row = rowBefore[sink]; row !== source; row = rowBefore[columnBefore[row]]) {
    addFlow(network, row, columnBefore[row], -amount);
    addFlow(network, rowBefore[columnBefore[row]], columnBefore[row], amount);
  }
  unmet[sink] -= amount;
  if (unmet[sink] <= network.negligible[sink]) {
    unmet[sink] = 0;
    network.lacking--;
  }
}

/**
 * Dijkstra's method from a row. It fills the columns as it reaches them, until the supply is spent or a path
 * is used up, and then updates the prices. Gives what is left of the supply.
 */
function search(network: Network, source: number, supply: number, spent: number): number {
  const { width, costs, prices, unmet, firstRow, nextRow, distances, rowBefore, columnBefore, queue } =
    network;
  for (let row = 0; row < columnBefore.length; row++) columnBefore[row] = -1;
  columnBefore[source] = width;
  for (let column = 0; column < width; column++) {
    distances[column] = costs[source * width + column] - prices[column];
    rowBefore[column] = source;
  }
  for (let open = width, left = supply; ;) {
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
      const most = capacity(network, source, column);
      const amount = Math.min(left, unmet[column], most);
      ship(network, source, column, amount);
      left -= amount;
      if (amount === most || left <= spent || network.lacking === 0) {
        for (let at = open; at < width; at++) prices[queue[at]] += distances[queue[at]] - reached;
        return left;
      }
    }
    queue[nearest] = queue[--open];
    queue[open] = column;
    // The column is full, so a path can go on only through a row that takes back some of what it sent there.
    for (let row = firstRow[column]; row >= 0; row = nextRow[row * width + column]) {
      if (columnBefore[row] >= 0) continue;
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

/** An empty network. Pricing each column at its least cost shortens the searches. */
function createNetwork(
  height: number,
  demands: readonly number[],
  costs: readonly number[],
  rounding: number,
): Network {
  const width = demands.length;
  const prices = costs.slice(0, width);
  const flows = costs.slice();
  for (let at = 0; at < costs.length; at += width) {
    for (let column = 0; column < width; column++) {
      if (costs[at + column] < prices[column]) prices[column] = costs[at + column];
      flows[at + column] = 0;
    }
  }
  const network: Network = {
    width,
    costs,
    flows,
    prices,
    unmet: demands.slice(),
    negligible: demands.slice(),
    lacking: 0,
    firstRow: Array<number>(width),
    nextRow: Array<number>(costs.length),
    distances: prices.slice(),
    rowBefore: Array<number>(width),
    columnBefore: Array<number>(height),
    queue: Array<number>(width),
  };
  for (let column = 0; column < width; column++) {
    network.negligible[column] *= rounding;
    network.firstRow[column] = -1;
    network.queue[column] = column;
    if (demands[column] > 0) network.lacking++;
  }
  return network;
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
  // What is left of a weight within the rounding of its normalisation is not mass, and must cost nothing.
  const rounding = (height + width) * Number.EPSILON;
  const network = createNetwork(height, demands, costs, rounding);
  // The heaviest row goes last and meets all that is left. So the rounding of the totals falls on it, and the
  // lightest weights, which may lie very far out, move in full.
  const heaviest = supplies.reduce((best, supply, row) => (supply > supplies[best] ? row : best), 0);
  for (let turn = 1; turn <= height; turn++) {
    const source = (heaviest + turn) % height;
    const spent = rounding * supplies[source];
    let left = source === heaviest ? Infinity : supplies[source];
    while (network.lacking > 0 && left > spent) left = search(network, source, left, spent);
  }
  return network.flows;
}
