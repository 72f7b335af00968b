import type { Rows } from "../algebra/rows.js";

/** Variation under this share of the mean is rounding. */
const CONSTANT = 1e-13;

/**
 * The mean and the deviation of each row. A constant row gets a deviation of exactly 0.
 * `weights` sum to 1, and are equal by default.
 */
export function moments(table: Rows, weights?: Float64Array): { means: number[]; deviations: number[] } {
  const means: number[] = [];
  const deviations: number[] = [];
  for (const row of table) {
    let shift = 0;
    let variance = 0;
    for (let k = 0; k < row.length; k++) shift += (weights ? weights[k] : 1 / row.length) * (row[k] - row[0]);
    const mean = row[0] + shift;
    for (let k = 0; k < row.length; k++)
      variance += (weights ? weights[k] : 1 / row.length) * (row[k] - mean) ** 2;
    if (!Number.isFinite(variance))
      throw new RangeError("episodes holds values whose squares overflow double precision. Rescale them.");
    means.push(mean);
    deviations.push(Math.sqrt(variance) > CONSTANT * Math.abs(mean) ? Math.sqrt(variance) : 0);
  }
  return { means, deviations };
}
