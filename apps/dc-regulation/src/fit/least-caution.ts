import { allowedMisses } from "@drefc/training";

/** The levels of caution that replays try. None is 0, since the mixture is itself an estimate. */
const LEVELS = [0.15, 0.3, 0.5, 0.8, 1.2, 1.8, 2.7, 4];

/**
 * The least level of caution at which enough events hold the limit to show the confidence. Where the links themselves
 * rule that out, it is the least that saves nearly all that the highest level does.
 *
 * @param falling The events that need support, of `events` in all.
 * @param prepare Gives the test of whether an event holds the limit at a level.
 */
export function findLeastCaution<Event>(
  falling: readonly Event[],
  events: number,
  confidence: number,
  prepare: (level: number) => (event: Event) => boolean,
): { level: number; misses: number } {
  const missedAt = (level: number, among: Iterable<Event>): Event[] => {
    const holds = prepare(level);
    return [...among].filter((event) => !holds(event));
  };
  const first = missedAt(LEVELS[0], falling);
  let best = { level: LEVELS[0], misses: first.length };
  if (best.misses <= allowedMisses(events, 0, confidence)) return best;
  const allowed = allowedMisses(events, missedAt(LEVELS[LEVELS.length - 1], first).length, confidence);
  for (const level of LEVELS.slice(1)) {
    if (best.misses <= allowed) break;
    // More caution seldom loses an event, so the others are run only once these few would pass.
    if (missedAt(level, first).length > allowed) continue;
    const misses = missedAt(level, falling).length;
    if (misses < best.misses) best = { level, misses };
  }
  return best;
}
