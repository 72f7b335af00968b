import { InputError } from "@drefc/files";
import { ByteWriter, checkInteger } from "./byte-writer.js";
import {
  COMPONENTS,
  type ConfigurationFrame,
  FORMAT_BITS,
  NAME_BYTES,
  type PhasorChannel,
  SCALE_COUNTS,
  type Station,
  type StationDetails,
} from "./configuration.js";

const LONGEST_NAME_BYTES = 255;

const NO_DETAILS: StationDetails = {
  globalId: "0".repeat(32),
  latitudeDegrees: Infinity,
  longitudeDegrees: Infinity,
  elevationMetres: Infinity,
  serviceClass: "M",
  windowMicroseconds: 0,
  groupDelayMicroseconds: 0,
};

/** The body of a configuration frame. That of level 3 comes whole, without the indices of its parts. */
export function writeConfiguration({ level, timeBase, stations, dataRate }: ConfigurationFrame): Uint8Array {
  const writer = new ByteWriter();
  writer.unsigned(4, checkInteger(timeBase, 1, 0xffffff, "timeBase"), "timeBase");
  writer.unsigned(2, stations.length, "The number of stations");
  for (const station of stations) writeStation(writer, station, level === 3);
  writer.signed(2, dataRate, "dataRate");
  return writer.finish();
}

/** As much of a name as fits, in whole characters. */
export function cutName(name: string, mostBytes: number): Uint8Array {
  const bytes = new Uint8Array(mostBytes);
  return bytes.subarray(0, new TextEncoder().encodeInto(name, bytes).written);
}

function writeStation(writer: ByteWriter, station: Station, detailed: boolean): void {
  const { name, id, nominalHz, format, phasors, analogs, digitals, details = NO_DETAILS } = station;
  const place = `Station "${name}"`;
  if (nominalHz !== 50 && nominalHz !== 60) {
    throw new InputError(
      `${place} has a nominal frequency of ${nominalHz} Hz. The standard knows 50 and 60.`,
    );
  }
  if (digitals.some(({ names }) => names.length !== 16)) {
    throw new InputError(
      `${place} needs 16 names for each digital word. Give "" for a bit that is not used.`,
    );
  }
  const writeName = (text: string): void => {
    const bytes = cutName(text, detailed ? LONGEST_NAME_BYTES : NAME_BYTES);
    writer.bytes(
      detailed ? [bytes.length, ...bytes] : [...bytes, ...Buffer.alloc(NAME_BYTES - bytes.length, " ")],
    );
  };
  writeName(name);
  writer.unsigned(2, id, `${place}: id`);
  if (detailed) writer.bytes(readGlobalId(details.globalId, place));
  writer.bytes([0, FORMAT_BITS.reduce((word, flag, bit) => word | (format[flag] ? 1 << bit : 0), 0)]);
  for (const list of [phasors, analogs, digitals])
    writer.unsigned(2, list.length, `${place}: a count of channels`);
  for (const channel of [...phasors, ...analogs]) writeName(channel.name);
  for (const { names } of digitals) names.forEach(writeName);
  for (const phasor of phasors) (detailed ? writePhasorScale : writePhasorUnit)(writer, phasor);
  for (const { name: analog, scale, offset = 0, sampling = 0 } of analogs) {
    if (detailed) [scale, offset].forEach((value) => writer.float32(value));
    else {
      writer.unsigned(1, sampling, `The sampling of "${analog}"`);
      writer.signed(3, scale, `The scale of "${analog}"`);
    }
  }
  for (const mask of digitals.flatMap(({ normal, valid }) => [normal, valid]))
    writer.unsigned(2, mask, `${place}: a mask`);
  if (detailed) writeDetails(writer, details);
  writer.bytes([0, nominalHz === 50 ? 1 : 0]);
  writer.unsigned(2, station.changeCount, `${place}: changeCount`);
}

function readGlobalId(digits: string, place: string): Uint8Array {
  if (/^[\da-f]{32}$/i.test(digits)) return Buffer.from(digits, "hex");
  throw new InputError(`${place} has the globalId "${digits}". Give 32 hexadecimal digits.`);
}

function writePhasorUnit(writer: ByteWriter, { name, kind, scale }: PhasorChannel): void {
  writer.bytes([kind === "current" ? 1 : 0]);
  writer.unsigned(3, Math.round(scale * SCALE_COUNTS), `The scale of "${name}" × ${SCALE_COUNTS}`);
}

function writePhasorScale(writer: ByteWriter, phasor: PhasorChannel): void {
  const { name, kind, component = "positive", modifications = 0, userFlags = 0 } = phasor;
  writer.unsigned(2, modifications, `The modifications of "${name}"`);
  writer.unsigned(
    1,
    (kind === "current" ? 8 : 0) | COMPONENTS.indexOf(component),
    `The component of "${name}"`,
  );
  writer.unsigned(1, userFlags, `The userFlags of "${name}"`);
  writer.float32(phasor.scale);
  writer.float32(phasor.angleOffsetRadians ?? 0);
}

function writeDetails(writer: ByteWriter, details: StationDetails): void {
  writer.float32(details.latitudeDegrees);
  writer.float32(details.longitudeDegrees);
  writer.float32(details.elevationMetres);
  writer.unsigned(1, details.serviceClass.charCodeAt(0), "The code of serviceClass");
  writer.signed(4, details.windowMicroseconds, "windowMicroseconds");
  writer.signed(4, details.groupDelayMicroseconds, "groupDelayMicroseconds");
}
