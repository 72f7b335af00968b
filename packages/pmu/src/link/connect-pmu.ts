import { setTimeout as sleep } from "node:timers/promises";
import { InputError, type StopSignal } from "@drefc/files";
import { checkInteger } from "../frames/byte-writer.js";
import { frameSeconds } from "../frames/configuration.js";
import { encodeFrame } from "../frames/encode-frame.js";
import { COMMANDS } from "../frames/frame.js";
import { type Address, explainSocketError, formatAddress, parseAddress } from "./address.js";
import { openLink } from "./open-link.js";
import { openSession, type PmuEvent } from "./session.js";

export const TIMEOUT_SECONDS = 5;
/** How often a request is made before the connection times out. */
const REQUESTS = 5;

/** Which stream to read, and how patiently. */
export interface PmuConnection {
  /** `tcp://HOST:PORT`, `udp://HOST:PORT`, or `udp-listen://ADDRESS:PORT` for a PMU that sends unasked. */
  readonly url: string;
  /** The stream's IDCODE. */
  readonly id: number;
  /** The configuration to ask for first. Default: 2, which every device has. */
  readonly level?: 2 | 3;
  /** How long without data ends a connection. Default: 5, and at least three frames. */
  readonly timeoutSeconds?: number;
  /** The first wait before connecting again, which doubles up to 32 times itself. Default: 0.25. */
  readonly retrySeconds?: number;
  /** Ends the stream, without an error. */
  readonly signal?: StopSignal;
}

/**
 * The frames of a PMU or a data concentrator, until the signal or the loop ends them. A failed connection gives
 * a notice and is tried again. The data is as it was sent, good or not: `readSamples` gives only what is good.
 *
 * @throws InputError at once, when an option is invalid.
 * @example
 * for await (const event of connectPmu({ url: "tcp://127.0.0.1:4712", id: 1 })) console.log(event.type);
 */
export function connectPmu(connection: PmuConnection): AsyncGenerator<PmuEvent, void> {
  const { url, id, level = 2, timeoutSeconds = TIMEOUT_SECONDS, retrySeconds = 0.25, signal } = connection;
  const address = parseAddress(url, ["tcp", "udp", "udp-listen"]);
  checkInteger(address.port, 1, 0xffff, "The PMU's port");
  checkInteger(id, 0, 0xffff, "The PMU's id");
  for (const [name, seconds] of Object.entries({ timeoutSeconds, retrySeconds })) {
    if (!(seconds > 0 && seconds <= 3600))
      throw new InputError(`${name} is ${seconds}. Give a time above 0, up to 3600.`);
  }
  return (async function* () {
    for (let failures = 0; !signal?.aborted; failures++) {
      const { reason, delivered } = yield* readConnection(address, { id, level, timeoutSeconds, signal });
      if (signal?.aborted) return;
      if (delivered) failures = 0;
      const seconds = retrySeconds * 2 ** Math.min(failures, 5);
      const message = `${formatAddress(address)}: ${reason}. Trying again in ${seconds} s.`;
      yield { type: "notice", kind: "connection", message };
      await sleep(1000 * seconds, undefined, { signal }).catch(() => undefined);
    }
  })();
}

async function* readConnection(
  address: Address,
  {
    id,
    level,
    timeoutSeconds,
    signal,
  }: { id: number; level: 2 | 3; timeoutSeconds: number; signal?: AbortSignal },
): AsyncGenerator<PmuEvent, { reason: string; delivered: boolean }> {
  const link = openLink(address);
  const send = (command: number): void => {
    const second = Math.floor(Date.now() / 1000);
    if (link.writable)
      link.write(encodeFrame({ type: "command", id, second, fraction: 0, timeQuality: 0, command }));
  };
  const session = openSession(id, level, send);
  let [configured, delivered] = [false, false];
  let [silentSeconds, patienceSeconds] = [0, timeoutSeconds];
  const watchdog = setInterval(
    () => {
      // Data that the caller has not taken yet does not count toward the timeout.
      silentSeconds = link.readableLength > 0 ? 0 : silentSeconds + timeoutSeconds / REQUESTS;
      // A PMU that sends unasked may repeat its configuration only once a minute.
      const awaitsRepeat = !configured && address.scheme === "udp-listen";
      if (silentSeconds <= patienceSeconds * (awaitsRepeat ? 24 : 1)) return session.remind();
      const lack = configured
        ? "no data came"
        : `no configuration came for id ${id}; check the id and the port`;
      link.destroy(new Error(lack));
    },
    (1000 * timeoutSeconds) / REQUESTS,
  );
  const leave = (): void => {
    // Over UDP, nothing else tells the PMU that we have gone.
    if (configured) send(COMMANDS.stop);
    setImmediate(() => link.destroy());
  };
  signal?.addEventListener("abort", leave);
  try {
    for await (const bytes of link.iterator({ destroyOnReturn: false })) {
      for (const event of session.take(bytes as Buffer)) {
        if (event.type === "data") [silentSeconds, delivered] = [0, true];
        if (event.type === "configuration")
          [configured, patienceSeconds] = [true, Math.max(timeoutSeconds, 3 * frameSeconds(event))];
        if (!signal?.aborted) yield event;
      }
    }
    return { reason: "the other end closed the connection", delivered };
  } catch (error) {
    if (!link.destroyed) throw error;
    return { reason: explainSocketError(error), delivered };
  } finally {
    clearInterval(watchdog);
    signal?.removeEventListener("abort", leave);
    link.on("error", () => undefined);
    leave();
  }
}
