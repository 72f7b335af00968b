import { InputError } from "@drefc/files";
import { ByteWriter } from "./byte-writer.js";
import { type ConfigurationFrame, LAST_PART } from "./configuration.js";
import { LONGEST_BODY, sealEnvelope } from "./envelope.js";
import type { Frame } from "./frame.js";
import { writeConfiguration } from "./write-configuration.js";
import { writeData } from "./write-data.js";

/** The most of a configuration 3 that goes in one frame, so that each part also fits a UDP datagram. */
const PART_BYTES = LONGEST_BODY - 64;

/**
 * The bytes of a frame. A data frame needs the configuration of its stream. A configuration 3 that is too long
 * for one frame comes as several, one after the other.
 *
 * @throws InputError when a value does not fit its field.
 * @example
 * encodeFrame({ type: "command", id: 7, second: 0, fraction: 0, timeQuality: 0, command: COMMANDS.start });
 */
export function encodeFrame(frame: Frame, configuration?: ConfigurationFrame): Uint8Array {
  const parts = encodeParts(frame, configuration);
  return parts.length === 1 ? parts[0] : Uint8Array.from(Buffer.concat(parts));
}

/** The same, with each frame on its own. */
export function encodeParts(frame: Frame, configuration?: ConfigurationFrame): Uint8Array[] {
  switch (frame.type) {
    case "header":
      return [sealEnvelope({ type: "header", head: frame, body: Buffer.from(frame.text) })];
    case "command": {
      const writer = new ByteWriter();
      writer.unsigned(2, frame.command, "command");
      for (const byte of frame.extension ?? []) writer.unsigned(1, byte, "A byte of the extension");
      return [sealEnvelope({ type: "command", head: frame, body: writer.finish() })];
    }
    case "data":
      if (!configuration)
        throw new InputError("A data frame has no layout of its own. Give its configuration too.");
      return [sealEnvelope({ type: "data", head: frame, body: writeData(frame, configuration) })];
    case "configuration": {
      const body = writeConfiguration(frame);
      if (frame.level !== 3) return [sealEnvelope({ type: `cfg${frame.level}`, head: frame, body })];
      const count = Math.ceil(body.length / PART_BYTES);
      return Array.from({ length: count }, (_, part) => {
        const index = count === 1 ? 0 : part === count - 1 ? LAST_PART : part + 1;
        const slice = body.subarray(part * PART_BYTES, (part + 1) * PART_BYTES);
        return sealEnvelope({
          type: "cfg3",
          head: frame,
          body: Buffer.concat([Uint8Array.of(index >> 8, index), slice]),
        });
      });
    }
  }
}
