/** The nearest number to `value` from `low` to `high`. NaN stays NaN. */
export function clamp(value: number, low: number, high: number): number {
  // The signs tell the compiler that the bounds are numbers, so that it allocates no box for the result.
  return value < low ? +low : value > high ? +high : value;
}
