import { checksum } from "./checksum.js";
import { type Envelope, idAt, openEnvelope, SHORTEST_FRAME, sizeAt, SYNC, TYPES } from "./envelope.js";

/** Bytes that are no frame, or a frame that cannot be read. */
export interface FrameFault {
  readonly type: "fault";
  readonly kind: "checksum" | "stray-bytes" | "malformed" | "no-configuration";
  readonly message: string;
}

/**
 * Finds the frames in a stream of bytes, however it is cut, and resynchronises after damage. It holds at
 * most one unfinished frame.
 */
export function createSplitter(): (chunk: Uint8Array) => (Envelope | FrameFault)[] {
  let rest: Uint8Array = new Uint8Array(0);
  /** How far into the unfinished frame no other can start. */
  let searched = 1;
  let skipped = 0;
  let damaged = false;
  let latestId: number | undefined;

  /**
   * A damaged size would stall the stream for up to 64 kB. So an unfinished frame is given up once a whole one
   * of the same stream lies inside it, which by chance would take five right bytes.
   */
  function isOvertaken(bytes: Uint8Array, start: number): boolean {
    let undecided = bytes.length;
    for (let at = bytes.indexOf(SYNC, start + searched); at >= 0; at = bytes.indexOf(SYNC, at + 1)) {
      const id = idAt(bytes, at);
      if (at + SHORTEST_FRAME <= bytes.length && id !== latestId && id !== idAt(bytes, start)) continue;
      const found = lookAt(bytes, at);
      if (found === "frame") return true;
      if (found === "unfinished") undecided = Math.min(undecided, at);
    }
    searched = undecided - start;
    return false;
  }

  return (chunk) => {
    // A copy, since the envelopes outlive the caller's buffer.
    const bytes = Buffer.concat([rest, chunk]);
    const parts: (Envelope | FrameFault)[] = [];
    let at = 0;
    for (; at < bytes.length; searched = 1) {
      const found = lookAt(bytes, at);
      if (found === "unfinished" && !isOvertaken(bytes, at)) break;
      if (found === "frame") {
        parts.push(openEnvelope(bytes, at));
        [latestId, skipped, damaged] = [idAt(bytes, at), 0, false];
        at += sizeAt(bytes, at);
        continue;
      }
      // One fault for each run of bad bytes, and one more if a frame in it fails its checksum.
      if (found === "checksum" && !damaged) parts.push(BAD_CHECKSUM);
      else if (skipped === 0) parts.push(STRAY_BYTES);
      damaged ||= found === "checksum";
      skipped++;
      at++;
    }
    rest = bytes.subarray(at);
    return parts;
  };
}

const BAD_CHECKSUM: FrameFault = {
  type: "fault",
  kind: "checksum",
  message: "Dropped a frame whose checksum is wrong.",
};

const STRAY_BYTES: FrameFault = {
  type: "fault",
  kind: "stray-bytes",
  message: "Skipped bytes that are no IEEE C37.118 frame.",
};

function lookAt(bytes: Uint8Array, at: number): "frame" | "unfinished" | "checksum" | "nothing" {
  if (bytes[at] !== SYNC) return "nothing";
  if (at + 4 > bytes.length) return "unfinished";
  const [type, version, size] = [bytes[at + 1] >> 4, bytes[at + 1] & 0xf, sizeAt(bytes, at)];
  if (type >= TYPES.length || version < 1 || version > 2 || size < SHORTEST_FRAME) return "nothing";
  if (at + size > bytes.length) return "unfinished";
  return checksum(bytes, at, at + size) === 0 ? "frame" : "checksum";
}
