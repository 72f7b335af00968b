import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { explainFileError, InputError } from "@drefc/files";
import { LIMITS } from "../limits.js";

const CHUNK_BYTES = 2 ** 16;
/** A smaller file may unpack as far as one of this size. */
const SMALL_BYTES = 2000;

/** A file's bytes from an offset on, unpacked if they are gzip. */
export async function* readBytes(
  path: string,
  start: number = 0,
  mostBytes: number = LIMITS.fileBytes,
): AsyncGenerator<Buffer> {
  const tooLarge = (): InputError =>
    new InputError(`${path} is larger than the limit of ${mostBytes / 2 ** 20} MiB. Split or shorten it.`);
  try {
    const { size } = await stat(path);
    if (size > mostBytes) throw tooLarge();
    let total = 0;
    for await (const chunk of unpack(createReadStream(path, { highWaterMark: CHUNK_BYTES }), size, path)) {
      total += chunk.length;
      if (total > mostBytes) throw tooLarge();
      if (total > start) yield chunk.subarray(Math.max(0, chunk.length - (total - start)));
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw explainFileError(error, "read", path);
    throw new InputError(`${path} is not a whole gzip file. Copy or pack it again.`, { cause: error });
  }
}

async function* unpack(file: Readable, size: number, path: string): AsyncGenerator<Buffer> {
  try {
    const chunks = file[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
    const first = await chunks.next();
    if (first.done) return;
    const all = (async function* (): AsyncGenerator<Buffer> {
      yield first.value;
      yield* chunks;
    })();
    if (first.value.toString("hex", 0, 2) !== "1f8b") return yield* all;
    // An error of either stream reaches the loop below.
    const gunzip = pipeline(Readable.from(all), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    let total = 0;
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > LIMITS.packingRatio * Math.max(SMALL_BYTES, size || gunzip.bytesWritten)) {
        throw new InputError(
          `${path} unpacks to more than the limit of ${LIMITS.packingRatio} times its size. If it is a recording, unpack it first.`,
        );
      }
      yield chunk;
    }
  } finally {
    file.destroy();
  }
}

/** All of a file that is no larger than `mostBytes`. */
export async function readWhole(path: string, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of readBytes(path, 0, mostBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The first bytes of a file, as Latin-1 text. Empty for a pipe, which can be read only once. */
export async function readStart(path: string): Promise<string> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return "";
  for await (const chunk of readBytes(path)) return chunk.toString("latin1", 0, 1024);
  return "";
}
