/** The set point nearest to `wantedMw` that lies within one step's ramp of `fromMw`. */
export function rampTowards(fromMw: number, wantedMw: number, rampMw: number): number {
  return Math.max(fromMw - rampMw, Math.min(fromMw + rampMw, wantedMw));
}
