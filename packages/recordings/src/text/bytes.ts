import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { explainFileError, InputError } from "@drefc/files";
import { LIMITS } from "../limits.js";

const CHUNK_BYTES = 2 ** 16;

/** A file's bytes from an offset on, unpacked if its name ends in `.gz`. */
export async function* readBytes(
  path: string,
  start: number = 0,
  mostBytes: number = LIMITS.fileBytes,
): AsyncGenerator<Buffer> {
  const tooLarge = (): InputError =>
    new InputError(`${path} is larger than the limit of ${mostBytes / 2 ** 20} MiB. Split or shorten it.`);
  try {
    if ((await stat(path)).size > mostBytes) throw tooLarge();
    let stream: Readable = createReadStream(path, { highWaterMark: CHUNK_BYTES, start: start || undefined });
    // An error of either stream reaches the loop below.
    if (/\.gz$/i.test(path)) stream = pipeline(stream, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    let total = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > mostBytes) throw tooLarge();
      yield chunk;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw explainFileError(error, "read", path);
    throw new InputError(`${path} is not a whole gzip file. Copy or pack it again.`, { cause: error });
  }
}

/** All of a file that is no larger than `mostBytes`. */
export async function readWhole(path: string, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of readBytes(path, 0, mostBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
