import { InputError } from "@drefc/files";
import { frameSeconds } from "../frames/configuration.js";
import { connectPmu, type PmuConnection, TIMEOUT_SECONDS } from "../link/connect-pmu.js";
import type { PmuEvent, PmuNotice } from "../link/session.js";
import { type ChannelChoice, type PmuSample, readSamples } from "./read-samples.js";

/** For how many timeouts past its time a stream is waited for, so that one which stops cannot hold the caller. */
const GRACE = 1.5;
const LONGEST_SECONDS = 2_000_000;

/** A stream, its channels, and for how long to read it. */
export interface PmuSource extends PmuConnection, ChannelChoice {
  /** By the stream's own clock, not counting its steps. Default: until the signal. */
  readonly seconds?: number;
}

/**
 * Connects and gives good samples and notices.
 *
 * @throws InputError when an option or a channel is wrong, or when the time ends without one good sample.
 */
export async function* readPmu(source: PmuSource): AsyncGenerator<PmuSample | PmuNotice, void> {
  const { url, seconds = Infinity, timeoutSeconds = TIMEOUT_SECONDS } = source;
  if (source.seconds !== undefined && !(seconds > 0 && seconds <= LONGEST_SECONDS)) {
    throw new InputError(`seconds is ${seconds}. Give a time above 0, up to ${LONGEST_SECONDS}.`);
  }
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const events = connectPmu({ ...source, signal: ending.signal });
  const timer = seconds < Infinity ? setTimeout(end, 1000 * (seconds + GRACE * timeoutSeconds)) : undefined;
  if (source.signal?.aborted) end();
  source.signal?.addEventListener("abort", end);
  let fault: string | undefined = "Nothing came.";
  try {
    for await (const item of readSamples(takeSeconds(events, seconds), source)) {
      fault &&= item.type === "notice" ? item.message.replace(/ Trying again.*/, "") : undefined;
      yield item;
    }
  } finally {
    clearTimeout(timer);
    source.signal?.removeEventListener("abort", end);
  }
  if (fault) throw new InputError(`No good sample came from ${url}. ${fault}`);
}

/** A step of the stream's clock counts as one frame, and an outage as the time that really passed. */
async function* takeSeconds(
  events: AsyncIterable<PmuEvent>,
  seconds: number,
): AsyncGenerator<PmuEvent, void> {
  let [timeBase, interval, taken] = [1, 0, 0];
  let latest: { stamp: number; wall: number } | undefined;
  for await (const event of events) {
    yield event;
    if (event.type === "configuration") [timeBase, interval] = [event.timeBase, frameSeconds(event)];
    if (event.type !== "data") continue;
    const now = { stamp: event.second + event.fraction / timeBase, wall: performance.now() / 1000 };
    const passed = latest ? now.stamp - latest.stamp : interval;
    taken += passed >= 0 && passed <= interval + 1 + now.wall - (latest ?? now).wall ? passed : interval;
    latest = now;
    if (taken >= seconds - interval / 2) return;
  }
}
