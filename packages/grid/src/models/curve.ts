/** The value at `x` of straight lines through points in rising order. Beyond the ends it stays level. */
export function interpolate(points: readonly (readonly [x: number, y: number])[], x: number): number {
  let next = 0;
  while (next < points.length && points[next][0] < x) next++;
  if (next === 0 || next === points.length) return points[next === 0 ? 0 : next - 1][1];
  const [from, to] = [points[next - 1], points[next]];
  return from[1] + ((x - from[0]) * (to[1] - from[1])) / (to[0] - from[0]);
}

/** The leading points whose x rises. A record fills the rest of its table with zeros. */
export function risingPoints(...values: number[]): [number, number][] {
  const points: [number, number][] = [];
  for (let at = 0; at < values.length && (at === 0 || values[at] > values[at - 2]); at += 2) {
    points.push([values[at], values[at + 1]]);
  }
  return points;
}
