import type { CautionScale } from "@drefc/closed-loop";
import type { ScalarMixture } from "@drefc/gmm";
import { type MarginMethod, robustMarginValue } from "@drefc/solver";
import { toleranceBound } from "@drefc/training";
import type { Caution } from "../regulator.js";

const HIGHEST_LEVEL = 64;
const BISECTIONS = 16;

/** An error that a margin had to cover, with the distribution that the margin would have been sized on. */
export interface Trial {
  readonly outlook: ScalarMixture;
  readonly errorHz: number;
}

/**
 * The least caution whose margins cover every trial of an event, in a share `confidence` of events, with 95 %
 * certainty. Margins that each hold with that probability would fail far more events than that.
 *
 * @param events The trials of each held-out event.
 */
export function calibrateOverEvents(
  events: readonly (readonly Trial[])[],
  scale: CautionScale,
  { confidence, method }: { confidence: number; method: MarginMethod },
): Caution {
  const covers = ({ outlook, errorHz }: Trial, level: number): boolean =>
    robustMarginValue(outlook, {
      confidence: scale(level).stepConfidence,
      gamma: scale(level).gamma,
      method,
    }) >= errorHz;

  const levels = events.map((trials) => {
    let level = 0;
    // With the largest errors first, few of the others need a search.
    for (const trial of trials.toSorted((a, b) => b.errorHz - a.errorHz)) {
      if (covers(trial, level)) continue;
      if (!covers(trial, HIGHEST_LEVEL)) return Infinity;
      let low = level;
      level = HIGHEST_LEVEL;
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = (low + level) / 2;
        if (covers(trial, middle)) level = middle;
        else low = middle;
      }
    }
    return level;
  });
  const reachable = levels.filter(Number.isFinite);
  const level =
    reachable.length > 0
      ? toleranceBound(reachable, confidence, levels.length - reachable.length)
      : HIGHEST_LEVEL;
  return {
    ...scale(level),
    events: levels.length,
    covered: levels.filter((needed) => needed <= level).length,
  };
}
