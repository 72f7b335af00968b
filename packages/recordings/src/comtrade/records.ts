import type { Remarks } from "../remarks.js";
import type { Line } from "../text/lines.js";
import { type Cell, parseNumber } from "../text/number.js";
import type { Config } from "./config.js";

/** A sample as a data file stores it. NaN marks what is missing. */
export interface StoredSample {
  readonly number: number;
  readonly stamp: number;
  /** A free place for the time, then the analog values unscaled, then the status bits. */
  readonly cells: Cell[];
  readonly fault?: string;
}

/** The samples of an ASCII data file. */
export async function* readAsciiSamples(
  batches: AsyncIterable<Line[]>,
  config: Config,
): AsyncGenerator<StoredSample[]> {
  const width = config.channels.length + 1;
  const missing = config.revision === 1991 ? 999_999 : 99_999;
  for await (const lines of batches) {
    yield lines
      .filter(({ text }) => text.trim() !== "")
      .map(({ text }) => {
        const fields = text.split(",");
        while (fields.length > width && fields.at(-1)?.trim() === "") fields.pop();
        const [number, ...cells] = fields.map((field, at) => {
          const value = parseNumber(field, ".") ?? field;
          return at > 1 && value === missing ? NaN : value;
        });
        const fault =
          fields.length === width
            ? undefined
            : `${fields.length} fields, where the configuration calls for ${width}. Use the .cfg and .dat of one record.`;
        return { number: Number(number), stamp: Number(cells[0]), cells, fault };
      });
  }
}

/** The samples of a binary data file of any of the three types. */
export async function* readBinarySamples(
  chunks: AsyncIterable<Buffer>,
  config: Config,
  path: string,
  remarks: Remarks,
): AsyncGenerator<StoredSample[]> {
  const { scales, statusCount, dataType } = config;
  const valueBytes = dataType === "BINARY" ? 2 : 4;
  const statusStart = 8 + scales.length * valueBytes;
  const sampleBytes = statusStart + 2 * Math.ceil(statusCount / 16);
  // The lowest integer marks a missing value. The 0xFFFF of 1991 is not taken for one: it is also −1.
  const missing = dataType === "FLOAT32" ? NaN : -(2 ** (8 * valueBytes - 1));
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const samples: StoredSample[] = [];
    let at = 0;
    for (; at + sampleBytes <= bytes.length; at += sampleBytes) {
      const cells = [NaN];
      for (let offset = at + 8; offset < at + statusStart; offset += valueBytes) {
        const value =
          dataType === "FLOAT32" ? bytes.readFloatLE(offset) : bytes.readIntLE(offset, valueBytes);
        cells.push(value === missing || Math.abs(value) > 3.4e38 ? NaN : value);
      }
      for (let bit = 0; bit < statusCount; bit++)
        cells.push((bytes[at + statusStart + (bit >> 3)] >> (bit & 7)) & 1);
      const stamp = bytes.readUInt32LE(at + 4);
      samples.push({ number: bytes.readUInt32LE(at), stamp: stamp === 0xffffffff ? NaN : stamp, cells });
    }
    rest = bytes.subarray(at);
    yield samples;
  }
  if (rest.some((byte) => ![0, 0x0a, 0x0d, 0x1a].includes(byte))) {
    remarks.warn(
      "cut",
      `${path} ends ${rest.length} bytes into a sample of ${sampleBytes}. That sample is left out.`,
    );
  }
}
