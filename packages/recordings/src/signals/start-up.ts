import { type Segment, TIME } from "./segment.js";

/** Readings are averaged over this long, which reduces their noise. */
const SPAN_SECONDS = 0.1;
const MOST_SECONDS = 20;
/** In shares of nominal: the range of a frequency at rest, how near to nominal it rests, and the fall of an event. */
const SHARE = { calm: 2e-4, near: 2e-3, fall: 1e-3 };
/** A slow swing looks calm at its turn, so a long and calm rest is looked for first. */
const RESTS = [
  { seconds: 1.5, range: 1 },
  { seconds: 1, range: 1 },
  { seconds: 1, range: 2 },
  { seconds: 0.4, range: 1 },
];
/** A meter may be held for a moment before it swings. No grid is back at rest so soon after a real event. */
const HELD = { seconds: 1, restSeconds: 4 };
/** A swing that lasts longer than this, and is deeper than the later fall, is an event of its own. */
const LONG_SECONDS = 10;

/** The part of a recording in which a simulator has not yet come to rest. */
export interface StartUp {
  readonly endSeconds: number;
  /** The frequency furthest from nominal in it, as a share of nominal. */
  readonly furthestShare: number;
}

/**
 * The start-up of an event's rows, if they have one: the frequency moves from the first row on, comes to rest near
 * nominal, and only then falls. Without that later fall, the movement is itself the event.
 *
 * @param shareAt The frequency of the row at an offset, as a share of nominal.
 */
export function findStartUp(
  { data, rows, width }: Segment,
  shareAt: (offset: number) => number,
): StartUp | undefined {
  const spans: { seconds: number; sum: number; count: number }[] = [];
  for (let at = 0; at < rows * width; at += width) {
    const [seconds, deviation] = [data[at + TIME], shareAt(at) - 1];
    if (!(Math.abs(deviation) < 0.5) || Number.isNaN(seconds)) continue;
    if (seconds > spans[0]?.seconds + MOST_SECONDS) break;
    if (!(seconds < spans[spans.length - 1]?.seconds + 0.99 * SPAN_SECONDS))
      spans.push({ seconds, sum: 0, count: 0 });
    spans[spans.length - 1].sum += deviation;
    spans[spans.length - 1].count++;
  }
  const means = spans.map(({ sum, count }) => sum / count);
  const from = (first: number, seconds: number): number[] =>
    means.filter((_, at) => at >= first && spans[at].seconds < spans[first].seconds + seconds + 1e-6);
  const rangeOf = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
  const reachOf = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
  const sinceStart = (at: number): number => spans[at].seconds - spans[0].seconds;
  const moves = means.findIndex(
    (mean) => Math.abs(mean - means[0]) > SHARE.calm || Math.abs(mean) > 5 * SHARE.near,
  );
  if (moves < 0 || sinceStart(moves) > HELD.seconds + 1e-6) return undefined;
  const isHeld = sinceStart(moves) > 2.5 * SPAN_SECONDS || (moves > 1 && Math.abs(means[0]) < SHARE.calm);
  for (const { seconds, range } of RESTS) {
    const rest = means.findIndex((mean, at) => {
      const values = at >= moves && Math.abs(mean) < SHARE.near ? from(at, seconds) : [];
      return values.length >= 3 && rangeOf(values) < range * SHARE.calm;
    });
    const moving = means.slice(0, rest + 1);
    // Noise does not go so far, and an event after a restless start is at its furthest much later.
    if (
      rest < 1 ||
      rangeOf(moving) < 2 * SHARE.calm ||
      3 * reachOf(from(0, 1).slice(0, rest)) < reachOf(moving)
    )
      continue;
    if (isHeld && (sinceStart(rest) > HELD.restSeconds || 4 * Math.abs(means[rest]) > reachOf(moving)))
      continue;
    const endSeconds = spans[rest].seconds;
    const least = Math.max(SHARE.fall, sinceStart(rest) > LONG_SECONDS ? -Math.min(...moving) : 0);
    for (let at = 0; at < rows * width; at += width) {
      const fall = means[rest] + 1 - shareAt(at);
      if (!(data[at + TIME] > endSeconds && fall > least && fall < 0.5)) continue;
      return { endSeconds, furthestShare: 1 + moving.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) };
    }
  }
  return undefined;
}
