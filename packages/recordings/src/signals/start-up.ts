import { type Segment, TIME } from "./segment.js";

/** Readings are averaged over this long, which calms their noise. */
const SPAN_SECONDS = 0.1;
const MOST_SECONDS = 20;
/** In shares of nominal: the range of a frequency at rest, how near to nominal it rests, and the fall of an event. */
const SHARE = { calm: 2e-4, near: 2e-3, fall: 1e-3 };
/** A slow swing looks calm at its turn, so a long rest is looked for first. */
const REST_SECONDS = [1.5, 0.4];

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
  if (!(rangeOf(from(0, 0.35)) > SHARE.calm || Math.abs(means[0]) > 5 * SHARE.near)) return undefined;
  for (const seconds of REST_SECONDS) {
    const rest = means.findIndex((mean, at) => {
      const values = from(at, seconds);
      return Math.abs(mean) < SHARE.near && values.length >= 3 && rangeOf(values) < SHARE.calm;
    });
    const moving = means.slice(0, rest + 1);
    // Noise does not go so far, and an event after a restless start is at its furthest much later.
    if (
      rest < 1 ||
      rangeOf(moving) < 2 * SHARE.calm ||
      3 * reachOf(from(0, 1).slice(0, rest)) < reachOf(moving)
    )
      continue;
    const endSeconds = spans[rest].seconds;
    for (let at = 0; at < rows * width; at += width) {
      const fall = means[rest] + 1 - shareAt(at);
      if (!(data[at + TIME] > endSeconds && fall > SHARE.fall && fall < 0.5)) continue;
      return { endSeconds, furthestShare: 1 + moving.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) };
    }
  }
  return undefined;
}
