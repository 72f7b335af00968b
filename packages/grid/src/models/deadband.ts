/** How far a value lies outside the band from `low` to `high`. */
export function deadband(value: number, low: number, high: number): number {
  return value < low ? value - low : value > high ? value - high : 0;
}
