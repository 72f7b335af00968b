import { clopperPearsonLowerBound, formatSafety } from "@drefc/evaluation";
import { PAPER } from "../paper.js";

/** A share of safe events, with its one-sided 95 % Clopper–Pearson bounds. */
export interface Tally {
  readonly events: number;
  readonly safeShare: number;
  readonly lowerBound: number;
  readonly upperBound: number;
}

/** The tally of `safe` events among `events`. */
export function tally(safe: number, events: number): Tally {
  return {
    events,
    safeShare: safe / Math.max(1, events),
    lowerBound: clopperPearsonLowerBound(safe, events),
    upperBound: 1 - clopperPearsonLowerBound(events - safe, events),
  };
}

/** A tally's share, rounded down. */
export function safeText({ safeShare, events }: Tally): string {
  return events === 0 ? "none" : formatSafety(safeShare, events);
}

/** Whether our share of `events` and the paper's of its 700 differ by at most two standard errors. */
export function withinChance(share: number, events: number, paperShare: number): boolean {
  const pooled = (share * events + paperShare * PAPER.scenarios) / (events + PAPER.scenarios);
  return (
    Math.abs(share - paperShare) <= 2 * Math.sqrt(pooled * (1 - pooled) * (1 / events + 1 / PAPER.scenarios))
  );
}
