import type { Given } from "@drefc/arguments";
import { CEILING, FINITE, FLOOR, readPerItem, readVector, type PerItem } from "../checks.js";
import type { Bounds } from "../quadratic/box.js";

/** What changes from one decision to the next. Bounds given here replace the model's for this solve. */
export interface ControlSituation extends Bounds {
  /** The predicted response without control, for each row. */
  readonly freeResponse: ArrayLike<number>;
  /** The least allowed response. -Infinity switches a row off. */
  readonly limit: PerItem;
  /** Kept above the limit. Default: 0. */
  readonly margin?: PerItem;
  /** The highest allowed response. `margin` does not apply to it, so take any margin off first. Default: Infinity. */
  readonly ceiling?: PerItem;
}

/** The free response, and the levels that the response must keep between, for each row. */
export interface Demand {
  readonly free: readonly number[];
  readonly required: readonly number[];
  readonly allowed?: readonly number[];
}

/** A checked copy of the rows of a situation. */
export function readDemand(situation: Given<ControlSituation>, rows: number): Demand {
  const free = readVector("freeResponse", situation.freeResponse, rows, FINITE);
  const { margin = 0, ceiling } = situation;
  const margins = readPerItem("margin", margin, rows, FINITE);
  const required = readPerItem("limit", situation.limit, rows, FLOOR);
  for (let row = 0; row < rows; row++) required[row] += margins[row];
  const allowed = ceiling === undefined ? undefined : readPerItem("ceiling", ceiling, rows, CEILING);
  return { free, required, allowed };
}

/** What the inputs must add to each row. */
export function floorsOf({ free, required }: Demand): number[] {
  const floors = required.slice();
  for (let row = 0; row < floors.length; row++) floors[row] -= free[row];
  return floors;
}

/** The most that the inputs may add to each row, if there is a ceiling. */
export function ceilingsOf({ free, allowed }: Demand): number[] | undefined {
  return allowed?.map((level, row) => level - free[row]);
}
