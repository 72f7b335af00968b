import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { explainFileError } from "./file-error.js";
import { InputError } from "./input-error.js";

/** All the bytes of a file or a pipe. One that has more than `mostBytes` is refused before it fills the memory. */
export async function readWholeFile(path: string, mostBytes: number): Promise<Uint8Array> {
  const check = (bytes: number): void => {
    if (bytes <= mostBytes) return;
    throw new InputError(
      `${path} is larger than the limit of ${mostBytes / 2 ** 20} MiB. Check that it is the right file.`,
    );
  };
  try {
    check((await stat(path)).size);
    const chunks: Buffer[] = [];
    let total = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
      check((total += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw explainFileError(error, "read", path);
  }
}
