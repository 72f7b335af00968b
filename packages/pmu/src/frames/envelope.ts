import { InputError } from "@drefc/files";
import { ByteWriter } from "./byte-writer.js";
import { checksum } from "./checksum.js";

export const SYNC = 0xaa;
/** The frame types, by their number in the second byte. */
export const TYPES = ["data", "header", "cfg1", "cfg2", "command", "cfg3"] as const;
const HEAD_BYTES = 14;
export const SHORTEST_FRAME = HEAD_BYTES + 2;
export const LONGEST_BODY = 0xffff - SHORTEST_FRAME;

/** What every frame starts with. */
export interface FrameHead {
  /** The stream's IDCODE. */
  readonly id: number;
  /** Whole seconds since 1970. */
  readonly second: number;
  /** The rest of the time, in counts of the configuration's `timeBase`. */
  readonly fraction: number;
  /** The flags of a leap second, and in the low four bits the clock's quality: 0 is locked, 15 is a fault. */
  readonly timeQuality: number;
  /** 1 for the standard of 2005, 2 for that of 2011. Default: 2 for a configuration 3, and otherwise 1. */
  readonly version?: number;
}

/** A frame whose checksum is right, with its body unread. */
export interface Envelope {
  readonly type: (typeof TYPES)[number];
  readonly head: FrameHead;
  readonly body: Uint8Array;
}

export function sizeAt(bytes: Uint8Array, at: number): number {
  return (bytes[at + 2] << 8) | bytes[at + 3];
}

export function idAt(bytes: Uint8Array, at: number): number {
  return (bytes[at + 4] << 8) | bytes[at + 5];
}

/** Opens the whole frame that starts at `at`. */
export function openEnvelope(bytes: Uint8Array, at: number): Envelope {
  const threeBytes = (from: number): number => (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
  return {
    type: TYPES[bytes[at + 1] >> 4],
    head: {
      id: idAt(bytes, at),
      second: bytes[at + 6] * 2 ** 24 + threeBytes(at + 7),
      fraction: threeBytes(at + 11),
      timeQuality: bytes[at + 10],
      version: bytes[at + 1] & 0xf,
    },
    body: bytes.subarray(at + HEAD_BYTES, at + sizeAt(bytes, at) - 2),
  };
}

/** The bytes of a frame, from its first to its checksum. */
export function sealEnvelope({ type, head, body }: Envelope): Uint8Array {
  if (body.length > LONGEST_BODY) {
    throw new InputError(
      `The frame would have ${body.length + SHORTEST_FRAME} bytes, and 65,535 is the most. Send fewer channels, or use configuration 3, which may be sent in parts.`,
    );
  }
  const { version = type === "cfg3" ? 2 : 1 } = head;
  if (![1, 2].includes(version)) throw new InputError(`version is ${version}. Give 1 or 2.`);
  const writer = new ByteWriter();
  writer.bytes([SYNC, (TYPES.indexOf(type) << 4) | version]);
  writer.unsigned(2, body.length + SHORTEST_FRAME, "The size");
  writer.unsigned(2, head.id, "id");
  writer.unsigned(4, head.second, "second");
  writer.unsigned(1, head.timeQuality, "timeQuality");
  writer.unsigned(3, head.fraction, "fraction");
  const bytes = new Uint8Array(body.length + SHORTEST_FRAME);
  bytes.set(writer.finish());
  bytes.set(body, HEAD_BYTES);
  const sum = checksum(bytes, 0, bytes.length - 2);
  bytes.set([sum >> 8, sum & 0xff], bytes.length - 2);
  return bytes;
}
