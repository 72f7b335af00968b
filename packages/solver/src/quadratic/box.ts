import type { Given } from "@drefc/arguments";
import { CEILING, FLOOR, readPerItem, type PerItem } from "../checks.js";

/** Optional bounds on the variables. */
export interface Bounds {
  /** Default: -Infinity. */
  readonly lower?: PerItem;
  /** Default: Infinity. */
  readonly upper?: PerItem;
}

/** A lower and an upper bound for every variable. */
export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** Checked bounds for `size` variables. A side that is not given comes from `fallback`, or is open. */
export function readBox(bounds: Given<Bounds>, size: number, fallback?: Box): Box {
  if (fallback && bounds.lower === undefined && bounds.upper === undefined) return fallback;
  const { lower = fallback?.lower ?? -Infinity, upper = fallback?.upper ?? Infinity } = bounds;
  return {
    lower: readPerItem("lower", lower, size, FLOOR),
    upper: readPerItem("upper", upper, size, CEILING),
  };
}

/** Refuses a box with no point in it. */
export function checkOrdered(box: Box): Box {
  const index = box.lower.findIndex((lower, variable) => lower > box.upper[variable]);
  if (index < 0) return box;
  throw new RangeError(
    `lower[${index}] must be at most upper[${index}], but ${box.lower[index]} is above ${box.upper[index]}.`,
  );
}

/** The nearest point in the box. */
export function clamp(point: readonly number[], { lower, upper }: Box): number[] {
  return point.map((value, index) => Math.min(Math.max(value, lower[index]), upper[index]));
}
