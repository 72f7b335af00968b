import { InputError } from "@drefc/files";
import { ByteWriter, checkInteger } from "./byte-writer.js";
import type { ConfigurationFrame, Station } from "./configuration.js";
import { ABSENT, COUNTS, type DataFrame, type Measurement, scaleOf } from "./data.js";

/** The body of a data frame. A value that its integer cannot hold is refused, never wrapped or clipped. */
export function writeData({ measurements }: DataFrame, { level, stations }: ConfigurationFrame): Uint8Array {
  checkLength(measurements, stations, "The frame", "measurements");
  const writer = new ByteWriter();
  stations.forEach((station, index) => writeMeasurement(writer, level, station, measurements[index]));
  return writer.finish();
}

function writeMeasurement(writer: ByteWriter, level: number, station: Station, measured: Measurement): void {
  const { polar, floatPhasors, floatFrequency, floatAnalogs } = station.format;
  const place = `Station "${station.name}"`;
  for (const list of ["phasors", "analogs", "digitals"] as const)
    checkLength(measured[list], station[list], place, list);
  const write = (float: boolean, value: number, counts: number, name: string): void => {
    if (float) return writer.float32(value);
    const field = `${place}: ${name}, in counts,`;
    const count = Number.isNaN(value)
      ? ABSENT
      : checkInteger(Math.round(value * counts), ABSENT + 1, 0x7fff, field);
    writer.signed(2, count, field);
  };

  writer.unsigned(2, measured.status, `${place}: status`);
  station.phasors.forEach((channel, index) => {
    const { magnitude, angleRadians } = measured.phasors[index];
    const size = magnitude / scaleOf(level, station, channel);
    const angle = Number.isNaN(size)
      ? NaN
      : angleRadians + (level === 3 ? (channel.angleOffsetRadians ?? 0) : 0);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    if (!polar) return [cos, sin].forEach((part) => write(floatPhasors, size * part, 1, channel.name));
    if (floatPhasors) writer.float32(size);
    else
      writer.unsigned(
        2,
        Number.isNaN(size) ? -ABSENT : Math.round(size),
        `${place}: ${channel.name}, in counts,`,
      );
    write(
      floatPhasors,
      Math.abs(angle) <= Math.PI ? angle : Math.atan2(sin, cos),
      COUNTS.angle,
      channel.name,
    );
  });
  const frequency = measured.frequencyHz - (floatFrequency ? 0 : station.nominalHz);
  write(floatFrequency, frequency, COUNTS.frequency, "the frequency");
  write(floatFrequency, measured.rateHzPerSecond, COUNTS.rate, "the rate");
  station.analogs.forEach(({ name, scale, offset = 0 }, index) => {
    const value = measured.analogs[index];
    write(floatAnalogs, level === 3 ? (value - offset) / scale : value, 1, name);
  });
  for (const word of measured.digitals) writer.unsigned(2, word, `${place}: a digital word`);
}

function checkLength(
  given: readonly unknown[],
  wanted: readonly unknown[],
  place: string,
  noun: string,
): void {
  if (given.length === wanted.length) return;
  throw new InputError(
    `${place} has ${given.length} ${noun}. Give ${wanted.length}, as its configuration says.`,
  );
}
