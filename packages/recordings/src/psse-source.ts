import { InputError } from "@drefc/files";
import { checkColumnCount, createChannel } from "./columns/channel.js";
import type { FormatOptions } from "./options.js";
import { type Remarks, tidy } from "./remarks.js";
import { peek, type Row, type Source } from "./source.js";
import { readBytes } from "./text/bytes.js";

export const PSSE_SIGNATURE = "FuP_pHySPCD%";
const NAMES_START = 20;
const NAME_BYTES = 32;
const TITLE_BYTES = 120;
const REMEDY = "Copy it again, or export it with dyntools (csvout or txtout)";

/**
 * Opens a binary channel file of PSS/E, .out or .outx. All its numbers are little-endian float32: after the
 * signature, the count n and a version; after the names and the title, records of n, the time and n values; and at
 * the end 0 and −9999.
 */
export async function openPsse(path: string, _format: FormatOptions, remarks: Remarks): Promise<Source> {
  const start = await readFirst(path, NAMES_START);
  const count = start.readFloatLE(PSSE_SIGNATURE.length);
  if (!start.toString("latin1").startsWith(PSSE_SIGNATURE) || !(Number.isInteger(count) && count > 0))
    throw new InputError(`${path} does not start as a PSS/E channel file does. ${REMEDY}.`);
  checkColumnCount(count, path);
  const dataStart = NAMES_START + count * NAME_BYTES + TITLE_BYTES;
  const header = await readFirst(path, dataStart);
  const channels = Array.from({ length: count }, (_, at) => {
    const from = NAMES_START + at * NAME_BYTES;
    const name = header.toString("latin1", from, from + NAME_BYTES);
    // The second name is the one that the exports of dyntools give.
    return createChannel(at + 1, [name, `${at + 1} - ${name}`]);
  });
  return {
    path,
    form: "PSS/E channels",
    rowName: "sample",
    channels: [createChannel(0, ["time"], "s"), ...channels],
    decimal: ".",
    ownTime: {},
    ...(await peek(readRecords(path, dataStart, count, remarks))),
  };
}

async function readFirst(path: string, count: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of readBytes(path)) {
    chunks.push(chunk);
    if ((total += chunk.length) >= count) return Buffer.concat(chunks, count);
  }
  throw new InputError(`${path} ends within the header of a PSS/E channel file. ${REMEDY}.`);
}

async function* readRecords(
  path: string,
  start: number,
  count: number,
  remarks: Remarks,
): AsyncGenerator<Row[]> {
  const recordBytes = 4 * (count + 2);
  let bytes: Buffer = Buffer.alloc(0);
  let line = 0;
  let ended = false;
  for await (const chunk of readBytes(path, start)) {
    bytes = Buffer.concat([bytes, chunk]);
    const rows: Row[] = [];
    while (bytes.length >= 8) {
      const stated = bytes.readFloatLE(0);
      if (stated === 0 && (ended || bytes.readFloatLE(4) === -9999)) {
        ended = true;
        bytes = bytes.subarray(8);
        continue;
      }
      if (stated !== count) {
        if (ended) return yield rows;
        throw new InputError(
          `${path}, sample ${line + 1}: the record does not have the file's ${count} channels. ${REMEDY}.`,
        );
      }
      if (bytes.length < recordBytes) break;
      // A float32 has seven digits, and 0.1 s is to stay 0.1 s.
      const cells = [tidy(bytes.readFloatLE(4), 7)];
      for (let at = 8; at < recordBytes; at += 4) cells.push(bytes.readFloatLE(at));
      rows.push({ cells, line: ++line });
      bytes = bytes.subarray(recordBytes);
      ended = false;
    }
    yield rows;
  }
  if (!ended)
    remarks.warn(
      "cut",
      `${path} has no end mark, so the run may be cut short. Its ${line} whole samples are read.`,
    );
}
