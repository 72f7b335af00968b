import { ByteReader, MalformedFrame } from "./byte-reader.js";
import type { ConfigurationFrame, PhasorChannel, Station } from "./configuration.js";
import { ABSENT, COUNTS, dataBytes, type DataFrame, type Measurement, type Phasor, scaleOf } from "./data.js";
import type { Envelope } from "./envelope.js";

const NO_PHASOR: Phasor = { magnitude: NaN, angleRadians: NaN };

/** Reads a data frame by the configuration of its stream. */
export function readData({ head, body }: Envelope, configuration: ConfigurationFrame): DataFrame {
  const expected = dataBytes(configuration);
  if (body.length !== expected) {
    throw new MalformedFrame(
      `it has ${body.length} bytes of data, and its configuration describes ${expected}`,
    );
  }
  const reader = new ByteReader(body);
  const { level, stations } = configuration;
  const measurements = stations.map((station) => readMeasurement(reader, level, station));
  const { id, second, fraction, timeQuality, version } = head;
  return { type: "data", id, second, fraction, timeQuality, version, measurements };
}

function readMeasurement(reader: ByteReader, level: number, station: Station): Measurement {
  const { floatFrequency, floatAnalogs } = station.format;
  const status = reader.uint16();
  const phasors = station.phasors.map((channel) => readPhasor(reader, level, station, channel));
  // A float is the frequency itself, and an integer its deviation.
  const frequencyHz = floatFrequency
    ? reader.float32()
    : station.nominalHz + readCount(reader) / COUNTS.frequency;
  const rateHzPerSecond = floatFrequency ? reader.float32() : readCount(reader) / COUNTS.rate;
  const analogs = station.analogs.map(({ scale, offset = 0 }) => {
    const value = floatAnalogs ? reader.float32() : readCount(reader);
    return level === 3 ? value * scale + offset : value;
  });
  const digitals = station.digitals.map(() => reader.uint16());
  return { status, frequencyHz, rateHzPerSecond, phasors, analogs, digitals };
}

function readCount(reader: ByteReader): number {
  const count = reader.int16();
  return count === ABSENT ? NaN : count;
}

function readPhasor(reader: ByteReader, level: number, station: Station, channel: PhasorChannel): Phasor {
  const { polar, floatPhasors } = station.format;
  // An integer magnitude is unsigned, so only the angle beside it can mark it absent.
  const first = floatPhasors ? reader.float32() : polar ? reader.uint16() : readCount(reader);
  const second = floatPhasors ? reader.float32() : readCount(reader) / (polar ? COUNTS.angle : 1);
  if (Number.isNaN(first) || Number.isNaN(second)) return NO_PHASOR;
  const offsetRadians = level === 3 ? (channel.angleOffsetRadians ?? 0) : 0;
  return {
    magnitude:
      scaleOf(level, station, channel) * (polar ? first : Math.sqrt(first * first + second * second)),
    angleRadians: (polar ? second : Math.atan2(second, first)) - offsetRadians,
  };
}
