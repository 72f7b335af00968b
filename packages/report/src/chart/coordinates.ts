import type { Mark } from "./chart.js";

/** The numbers that a mark places along each axis. A histogram's heights follow from its bins, and are not listed. */
export function coordinatesOf(mark: Mark): { x: readonly number[]; y: readonly number[] } {
  switch (mark.type) {
    case "band":
      return { x: mark.x, y: [...mark.low, ...mark.high] };
    case "histogram":
    case "bars":
      return { x: mark.values, y: [] };
    case "rule":
      return { x: mark.x === undefined ? [] : [mark.x], y: mark.y === undefined ? [] : [mark.y] };
    default:
      return mark;
  }
}

/** The least and the greatest of any number of values. */
export function extent(values: readonly number[]): [least: number, greatest: number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}
