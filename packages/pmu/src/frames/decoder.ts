import type { ConfigurationFrame } from "./configuration.js";
import { createFrameReader } from "./frame-reader.js";
import type { Frame } from "./frame.js";
import { createSplitter, type FrameFault } from "./splitter.js";

/** Turns bytes into frames. */
export interface Decoder {
  /** Takes the next bytes, cut anywhere, and gives the frames that they complete. It never throws. */
  push(bytes: Uint8Array): (Frame | FrameFault)[];
}

/**
 * A decoder for one connection or file. It reads each data frame by the latest configuration 2 or 3 with the
 * same `id`: one that it has decoded, or one of those given.
 *
 * @example
 * for (const frame of createDecoder().push(bytes)) console.log(frame.type);
 */
export function createDecoder(known: readonly ConfigurationFrame[] = []): Decoder {
  const split = createSplitter();
  const read = createFrameReader();
  const configurations = new Map(known.map((configuration) => [configuration.id, configuration]));
  return {
    push(bytes) {
      const frames: (Frame | FrameFault)[] = [];
      for (const part of split(bytes)) {
        const frame = part.type === "fault" ? part : read(part, configurations.get(part.head.id));
        if (frame?.type === "configuration" && frame.level !== 1) configurations.set(frame.id, frame);
        if (frame) frames.push(frame);
      }
      return frames;
    },
  };
}
