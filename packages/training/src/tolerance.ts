import { clopperPearsonLowerBound, eventsNeeded, formatConfidence } from "@drefc/evaluation";

/**
 * The smallest of the held-out scores that covers a share `confidence` of all such scores,
 * whatever their distribution. With too few scores to show that, it is the largest.
 *
 * @param lost Further events that no value would have covered.
 * @param certainty How sure it is that the coverage is reached.
 * @example
 * toleranceBound(Array.from({ length: 100 }, (_, i) => i + 1), 0.95); // 99: one miss in 100 is allowed
 */
export function toleranceBound(
  scores: readonly number[],
  confidence: number,
  lost: number = 0,
  certainty: number = 0.95,
): number {
  if (scores.length === 0) throw new RangeError("scores is empty. Give at least one.");
  let [fewest, most] = [1, scores.length];
  while (fewest < most) {
    const covered = (fewest + most) >> 1;
    if (clopperPearsonLowerBound(covered, scores.length + lost, certainty) >= confidence) most = covered;
    else fewest = covered + 1;
  }
  return scores.toSorted((a, b) => a - b)[most - 1];
}

/**
 * How many of some events a control may lose, and still show a confidence with 95 % certainty. Where events that
 * nothing could save leave it less room than that, it may lose those and a fifth of the accepted risk besides: to chase
 * the last few would cost without bound.
 *
 * @param lost The events that no setting of the control saves.
 * @example
 * allowedMisses(300, 0, 0.95); // 8
 * allowedMisses(300, 7, 0.95); // 10, which does not show it
 */
export function allowedMisses(events: number, lost: number, confidence: number): number {
  let shown = 0;
  while (shown < events && clopperPearsonLowerBound(events - shown - 1, events) >= confidence) shown++;
  return Math.max(shown, lost + Math.min(shown, Math.floor((events * (1 - confidence)) / 5 + 1e-9)));
}

/**
 * A warning when even `events` successes out of `events` could not show the confidence, with the number it takes.
 *
 * @param what What was counted, in the plural.
 */
export function confidenceWarning(
  confidence: number,
  events: number,
  what: string = "events",
): string | undefined {
  const needed = eventsNeeded(confidence);
  if (events >= needed) return undefined;
  const shown = Math.floor(1000 * clopperPearsonLowerBound(events, events)) / 10;
  return (
    `A confidence of ${formatConfidence(confidence)} cannot be checked with ${events} ${what}, ` +
    `which can show ${shown} % at most; it takes ${needed} ${what}. The margin is an extrapolation. ` +
    "Record more events or lower the confidence."
  );
}
