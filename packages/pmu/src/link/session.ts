import { isDeepStrictEqual } from "node:util";
import type { ConfigurationFrame } from "../frames/configuration.js";
import { dataBytes, type DataFrame, stationBytes } from "../frames/data.js";
import type { Envelope } from "../frames/envelope.js";
import { createFrameReader } from "../frames/frame-reader.js";
import { COMMANDS, type HeaderFrame } from "../frames/frame.js";
import { createSplitter, type FrameFault } from "../frames/splitter.js";
import { CONFIGURATION_CHANGE } from "../frames/status.js";

/** How many data frames may wait for a configuration. */
const MOST_WAITING = 2048;

/** Something wrong with a stream, and what was done about it. */
export interface PmuNotice {
  readonly type: "notice";
  readonly kind:
    | FrameFault["kind"]
    | "connection"
    | "other-stream"
    | "configuration"
    | "invalid"
    | "unsynchronised"
    | "dead-bus"
    | "channel";
  readonly message: string;
}

/** What a client receives. A data frame is laid out by the latest configuration before it. */
export type PmuEvent = ConfigurationFrame | DataFrame | HeaderFrame | PmuNotice;

/** The client's side of the protocol, for one connection. */
export interface Session {
  take(bytes: Uint8Array): PmuEvent[];
  /** Repeats the request that is still unanswered, if any. */
  remind(): void;
}

/**
 * Asks for the configuration and then for data. Whenever the layout may have changed, data waits until the
 * configuration has been read again: the change bit is set before a change by the standard of 2011 and after
 * it by that of 2005, so both of its edges count.
 */
export function openSession(id: number, level: 2 | 3, send: (command: number) => void): Session {
  const split = createSplitter();
  const read = createFrameReader();
  let configuration: ConfigurationFrame | undefined;
  let waiting: Envelope[] | undefined;
  let requests = 0;
  let announced = false;
  let flowing = false;
  let events: PmuEvent[] = [];

  function notify(kind: PmuNotice["kind"], message: string): void {
    events.push({ type: "notice", kind, message });
  }

  function ask(): void {
    waiting ??= [];
    // A device may know only the other level.
    const third = (level === 3) === (requests++ % 2 === 0);
    send(third ? COMMANDS.sendConfiguration3 : COMMANDS.sendConfiguration2);
  }

  function pass(frame: ReturnType<typeof read>): void {
    if (frame?.type === "fault") notify(frame.kind, frame.message);
    else if (frame?.type === "data" || frame?.type === "header") events.push(frame);
    else if (frame?.type === "configuration" && frame.level !== 1) adopt(frame);
  }

  function adopt(next: ConfigurationFrame): void {
    const [before, queue] = [configuration, waiting ?? []];
    [configuration, waiting, requests] = [next, undefined, 0];
    const changed = before !== undefined && !isDeepStrictEqual(layoutOf(before), layoutOf(next));
    const resized = changed && dataBytes(before) !== dataBytes(next);
    const isOld = ({ body }: Envelope): boolean => resized && body.length === dataBytes(before);
    for (const envelope of queue.filter(isOld)) pass(read(envelope, before));
    if (changed) notify("configuration", `The configuration of stream ${id} has changed.`);
    if (changed || !before) events.push(next);
    // With one size before and after, nothing shows which layout an announcing frame has.
    const isClear = (envelope: Envelope): boolean => !changed || resized || !announces(envelope, next);
    for (const envelope of queue) if (!isOld(envelope) && isClear(envelope)) pass(read(envelope, next));
    const last = queue.at(-1);
    if (last) announced = announces(last, next);
    if (!before) send(COMMANDS.start);
  }

  function takeData(envelope: Envelope): void {
    flowing = true;
    if (configuration && !waiting) {
      const fits = envelope.body.length === dataBytes(configuration);
      if (fits && announces(envelope, configuration) === announced)
        return pass(read(envelope, configuration));
      ask();
    }
    if ((waiting?.push(envelope) ?? 0) <= MOST_WAITING) return;
    waiting?.shift();
    notify("no-configuration", `Dropped a data frame of stream ${id}, whose configuration has not come.`);
  }

  ask();
  return {
    take(bytes) {
      events = [];
      for (const part of split(bytes)) {
        if (part.type === "fault") pass(part);
        else if (part.head.id !== id)
          notify(
            "other-stream",
            `Ignored a frame of stream ${part.head.id}, since the id asked for is ${id}.`,
          );
        else if (part.type === "data") takeData(part);
        else pass(read(part));
      }
      return events;
    },
    remind() {
      if (waiting) ask();
      else if (!flowing) send(COMMANDS.start);
    },
  };
}

function layoutOf({ level, timeBase, dataRate, stations }: ConfigurationFrame): unknown {
  return { level, timeBase, dataRate, stations };
}

/** Whether any station has the change bit set. */
function announces({ body }: Envelope, configuration: ConfigurationFrame): boolean {
  let at = 0;
  return configuration.stations.some((station) => {
    const status = body[at] << 8;
    at += stationBytes(station);
    return (status & CONFIGURATION_CHANGE) !== 0;
  });
}
