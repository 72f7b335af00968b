/** How many letters must be added, dropped, changed or swapped. Written here so that no core package gains a dependency. */
function editDistance(from: string, to: string): number {
  const table = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    table.push([row]);
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      table[row][column] = Math.min(
        table[row - 1][column] + 1,
        table[row][column - 1] + 1,
        table[row - 1][column - 1] + Number(from[row - 1] !== to[column - 1]),
        swapped && row > 1 && column > 1 ? table[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return table[from.length][to.length];
}

/** The name that `word` was most likely meant to be, if any is alike. Case and underscores do not count. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  const simplify = (text: string): string =>
    text
      .slice(0, 60)
      .toLowerCase()
      .replace(/[_\s-]/g, "");
  const given = simplify(word);
  let nearest: string | undefined;
  let least = 0.51;
  for (const name of names) {
    const right = simplify(name);
    const share = editDistance(given, right) / Math.max(given.length, right.length);
    const partOfOther =
      Math.min(given.length, right.length) >= 3 && (right.includes(given) || given.includes(right));
    const unlikeness = partOfOther ? share / 2 : share;
    if (unlikeness < least) [nearest, least] = [name, unlikeness];
  }
  return nearest;
}
