/**
 * Visits the nodes of a graph, always one with the fewest neighbours, until each that is left has more than
 * `mostNeighbours`. Eliminating in this order keeps a network's matrix nearly as sparse as it was.
 *
 * @param eliminate Removes a node, and gives the nodes whose count of neighbours that changed.
 */
export function eliminateLeastConnected(
  nodes: Iterable<number>,
  countNeighbours: (node: number) => number,
  eliminate: (node: number) => Iterable<number>,
  mostNeighbours: number = Infinity,
): void {
  const left = new Set(nodes);
  // A node is filed again whenever its count changes, and its old entries are skipped.
  const byCount: number[][] = [];
  let least = 0;
  const file = (node: number): void => {
    const count = countNeighbours(node);
    (byCount[count] ??= []).push(node);
    least = Math.min(least, count);
  };
  left.forEach(file);
  while (left.size > 0 && least <= mostNeighbours) {
    const node = byCount[least]?.pop();
    if (node === undefined) least++;
    else if (left.has(node) && countNeighbours(node) === least) {
      left.delete(node);
      for (const other of eliminate(node)) if (left.has(other)) file(other);
    }
  }
}
