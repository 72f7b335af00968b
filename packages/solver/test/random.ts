import { dot } from "../../../bench/src/planted/random.js";

export * from "../../../bench/src/planted/random.js";

export const form = (matrix, x) =>
  dot(
    x,
    matrix.map((row) => dot(row, x)),
  );

/** Freezes nested data, so that a mutation throws. */
export function frozen(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
