import type { Duplex } from "node:stream";
import type { StopSignal } from "@drefc/files";
import type { ConfigurationFrame } from "../frames/configuration.js";
import type { DataFrame } from "../frames/data.js";
import { createDecoder } from "../frames/decoder.js";
import { encodeParts } from "../frames/encode-frame.js";
import { COMMANDS, type Frame } from "../frames/frame.js";
import { parseAddress } from "./address.js";
import { listen } from "./listen.js";
import type { Listener } from "./listener.js";

/** A client that has left this much unread is dropped. */
const MOST_UNREAD_BYTES = 2 ** 24;

const LEVELS: Readonly<Record<number, 1 | 2 | 3>> = {
  [COMMANDS.sendConfiguration1]: 1,
  [COMMANDS.sendConfiguration2]: 2,
  [COMMANDS.sendConfiguration3]: 3,
};

/** What a server plays, and where. */
export interface PmuService {
  /** `tcp://` or `udp://`, an address of this machine and a port, or 0 for any. Default: `tcp://127.0.0.1:4712`. */
  readonly url?: string;
  /** It is sent at the level that a client asks for. */
  readonly configuration: ConfigurationFrame;
  readonly header?: string;
  /**
   * The frames for one client, each at its time, from when it asks for data until `signal`. A configuration
   * among them lays out the data after it. When they end, the client is dropped.
   */
  frames(signal: StopSignal): AsyncIterable<DataFrame | ConfigurationFrame>;
  /** Told when `frames` throws or gives a frame that cannot be written. That client is dropped. */
  onError?(error: unknown): void;
}

/**
 * Acts as a PMU, for trials and tests. It answers the commands that carry its `id`, and asks for no password.
 *
 * @throws InputError when the address cannot be listened on, or the configuration cannot be written.
 */
export async function servePmu(service: PmuService): Promise<Listener> {
  const address = parseAddress(service.url ?? "tcp://127.0.0.1", ["tcp", "udp"]);
  encodeParts(service.configuration);
  return listen(address, (link) => serveClient(service, link));
}

function serveClient(service: PmuService, link: Duplex): void {
  const decoder = createDecoder();
  let { configuration } = service;
  let playing: AbortController | undefined;

  function send(frame: Frame): void {
    if (link.writableLength > MOST_UNREAD_BYTES) link.destroy();
    for (const bytes of encodeParts(frame, configuration)) if (link.writable) link.write(bytes);
  }

  function fail(error: unknown): void {
    link.destroy();
    service.onError?.(error);
  }

  async function play(signal: AbortSignal): Promise<void> {
    try {
      for await (const frame of service.frames(signal)) {
        if (signal.aborted) return;
        if (frame.type === "configuration") configuration = frame;
        send(frame);
      }
      if (!signal.aborted) link.end(() => link.destroy());
    } catch (error) {
      if (!signal.aborted) fail(error);
    }
  }

  function obey(command: number): void {
    const { id, second, fraction, timeQuality } = configuration;
    if (command === COMMANDS.start && !playing) void play((playing = new AbortController()).signal);
    else if (command === COMMANDS.stop) playing = void playing?.abort();
    else if (command === COMMANDS.sendHeader)
      send({ type: "header", id, second, fraction, timeQuality, text: service.header ?? "" });
    else if (command in LEVELS) {
      const asked = { ...configuration, level: LEVELS[command], version: undefined };
      // Levels 2 and 3 scale data differently, so the data follows the one that the client has read.
      if (asked.level !== 1) configuration = asked;
      send(asked);
    }
  }

  link.on("close", () => playing?.abort());
  link.on("data", (bytes: Buffer) => {
    try {
      for (const frame of decoder.push(bytes))
        if (frame.type === "command" && frame.id === configuration.id) obey(frame.command);
    } catch (error) {
      fail(error);
    }
  });
}
