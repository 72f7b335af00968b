import { ByteReader, MalformedFrame } from "./byte-reader.js";
import { type ConfigurationFrame, LAST_PART } from "./configuration.js";
import type { Envelope } from "./envelope.js";
import type { Frame } from "./frame.js";
import { readConfiguration } from "./read-configuration.js";
import { readData } from "./read-data.js";
import type { FrameFault } from "./splitter.js";

/** The longest configuration 3 that is joined: far more than the longest data frame can need. */
const MOST_JOINED_BYTES = 2 ** 24;

/** Gives the frame in an envelope, or why there is none, or nothing while a configuration 3 is still arriving. */
export type FrameReader = (
  envelope: Envelope,
  configuration?: ConfigurationFrame,
) => Frame | FrameFault | undefined;

/** A reader for one connection. It never throws. */
export function createFrameReader(): FrameReader {
  let series: { id: number; parts: Uint8Array[]; bytes: number } | undefined;

  function join({ head, body }: Envelope): Uint8Array | undefined {
    const index = new ByteReader(body).uint16();
    if (index === 0) return body.subarray(2);
    const joined = index === 1 ? { id: head.id, parts: [], bytes: 0 } : series;
    series = undefined;
    if (joined?.id !== head.id || (index !== LAST_PART && index !== joined.parts.length + 1)) {
      throw new MalformedFrame("a part before it is missing");
    }
    joined.parts.push(Uint8Array.from(body.subarray(2)));
    joined.bytes += body.length;
    if (joined.bytes > MOST_JOINED_BYTES)
      throw new MalformedFrame(`its parts have over ${MOST_JOINED_BYTES} bytes`);
    if (index === LAST_PART) return Buffer.concat(joined.parts);
    series = joined;
    return undefined;
  }

  const read: FrameReader = (envelope, configuration) => {
    const { type, head, body } = envelope;
    if (type === "data") {
      if (configuration) return readData(envelope, configuration);
      const message = `Dropped a data frame of stream ${head.id}, whose configuration has not come.`;
      return { type: "fault", kind: "no-configuration", message };
    }
    if (type === "cfg1" || type === "cfg2") return readConfiguration(head, type === "cfg1" ? 1 : 2, body);
    if (type === "cfg3") {
      const whole = join(envelope);
      return whole && readConfiguration(head, 3, whole);
    }
    const reader = new ByteReader(body);
    if (type === "header") return { type, ...head, text: reader.text(body.length) };
    const command = reader.uint16();
    return { type, ...head, command, ...(reader.left > 0 && { extension: [...reader.bytes(reader.left)] }) };
  };

  return (envelope, configuration) => {
    try {
      return read(envelope, configuration);
    } catch (error) {
      if (!(error instanceof MalformedFrame)) throw error;
      const noun = envelope.type.replace("cfg", "configuration ");
      const message = `Dropped a ${noun} frame of stream ${envelope.head.id}: ${error.message}.`;
      return { type: "fault", kind: "malformed", message };
    }
  };
}
