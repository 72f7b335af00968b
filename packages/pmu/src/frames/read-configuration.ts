import { ByteReader, MalformedFrame } from "./byte-reader.js";
import {
  type AnalogChannel,
  COMPONENTS,
  type ConfigurationFrame,
  type DataFormat,
  NAME_BYTES,
  type PhasorChannel,
  SCALE_COUNTS,
  type Station,
  type StationDetails,
} from "./configuration.js";
import type { FrameHead } from "./envelope.js";

/** Reads the body of a configuration frame. That of level 3 comes joined, without the indices of its parts. */
export function readConfiguration(head: FrameHead, level: 1 | 2 | 3, body: Uint8Array): ConfigurationFrame {
  const reader = new ByteReader(body);
  const timeBase = reader.uint32() & 0xffffff;
  if (timeBase === 0) throw new MalformedFrame("its time base is 0");
  const stations = repeat(reader.uint16(), () => readStation(reader, level === 3));
  const dataRate = reader.int16();
  if (reader.left > 0) throw new MalformedFrame(`it has ${reader.left} bytes after its last field`);
  return { type: "configuration", ...head, level, timeBase, dataRate, stations };
}

function readStation(reader: ByteReader, detailed: boolean): Station {
  // Devices pad names with spaces, or end them with a zero and leave anything after it.
  const readName = (): string =>
    reader
      .text(detailed ? reader.uint8() : NAME_BYTES)
      .split("\0")[0]
      .trim();
  const name = readName();
  const id = reader.uint16();
  const globalId = detailed ? Buffer.from(reader.bytes(16)).toString("hex") : "";
  const format = readFormat(reader.uint16());
  const [phasorCount, analogCount, wordCount] = repeat(3, () => reader.uint16());
  const phasorNames = repeat(phasorCount, readName);
  const analogNames = repeat(analogCount, readName);
  const bitNames = repeat(wordCount, () => repeat(16, readName));
  const phasors = phasorNames.map((each) => (detailed ? readPhasorScale : readPhasorUnit)(reader, each));
  const analogs = analogNames.map((each) => (detailed ? readAnalogScale : readAnalogUnit)(reader, each));
  const digitals = bitNames.map((names) => ({ names, normal: reader.uint16(), valid: reader.uint16() }));
  const more = detailed ? { details: readDetails(reader, globalId) } : {};
  const nominalHz = reader.uint16() & 1 ? 50 : 60;
  return { name, id, nominalHz, format, phasors, analogs, digitals, changeCount: reader.uint16(), ...more };
}

function readFormat(word: number): DataFormat {
  const has = (bit: number): boolean => (word & (1 << bit)) !== 0;
  return { polar: has(0), floatPhasors: has(1), floatAnalogs: has(2), floatFrequency: has(3) };
}

function readPhasorUnit(reader: ByteReader, name: string): PhasorChannel {
  const word = reader.uint32();
  return { name, kind: word >>> 24 ? "current" : "voltage", scale: (word & 0xffffff) / SCALE_COUNTS };
}

function readPhasorScale(reader: ByteReader, name: string): PhasorChannel {
  const [modifications, type, userFlags] = [reader.uint16(), reader.uint8(), reader.uint8()];
  const [scale, angleOffsetRadians] = [reader.float32(), reader.float32()];
  const kind = type & 8 ? "current" : "voltage";
  return { name, kind, scale, angleOffsetRadians, component: COMPONENTS[type & 7], modifications, userFlags };
}

function readAnalogUnit(reader: ByteReader, name: string): AnalogChannel {
  const word = reader.int32();
  return { name, scale: (word << 8) >> 8, sampling: word >>> 24 };
}

function readAnalogScale(reader: ByteReader, name: string): AnalogChannel {
  return { name, scale: reader.float32(), offset: reader.float32() };
}

function readDetails(reader: ByteReader, globalId: string): StationDetails {
  return {
    globalId,
    latitudeDegrees: reader.float32(),
    longitudeDegrees: reader.float32(),
    elevationMetres: reader.float32(),
    serviceClass: reader.text(1),
    windowMicroseconds: reader.int32(),
    groupDelayMicroseconds: reader.int32(),
  };
}

/** It grows as it reads, so that a false count fails at the end of the frame and allocates nothing before. */
function repeat<Value>(count: number, read: () => Value): Value[] {
  const values: Value[] = [];
  while (values.length < count) values.push(read());
  return values;
}
