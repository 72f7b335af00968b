import { extent } from "./coordinates.js";

/** A bar of a histogram. The bars' areas sum to 1. */
export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly density: number;
}

/** Counts values in bins of equal width. By default there are about 1.5 √n, and 40 at most. */
export function binDensities(values: readonly number[], count?: number): Bin[] {
  if (values.length === 0) return [];
  const [least, greatest] = extent(values);
  if (least === greatest) {
    const width = Math.abs(least) / 10 || 1;
    return [{ from: least - width / 2, to: least + width / 2, density: 1 / width }];
  }
  const bins = count ?? Math.min(40, Math.ceil(1.5 * Math.sqrt(values.length)));
  const width = (greatest - least) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[Math.min(bins - 1, Math.floor((value - least) / width))]++;
  return counts.map((inside, index) => ({
    from: least + index * width,
    to: least + (index + 1) * width,
    density: inside / (values.length * width),
  }));
}
