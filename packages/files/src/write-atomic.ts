import { randomUUID } from "node:crypto";
import { mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { explainFileError } from "./file-error.js";

type Content = string | Iterable<string> | AsyncIterable<string>;

/**
 * Writes a file so that a reader, or a crash, sees either the old content or all of the new.
 * Missing folders are made. A device or a pipe, such as `/dev/stdout`, is written directly.
 */
export async function writeFileAtomic(path: string, content: Content): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replace(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

async function replace(path: string, content: Content, mode: number | undefined): Promise<void> {
  await makeFolder(dirname(path));
  const temporary = join(dirname(path), `.${basename(path).slice(0, 100)}.${randomUUID()}.tmp`);
  const file = await open(temporary, "wx", mode);
  try {
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/** Node's recursive `mkdir` never returns where a folder exists but takes no new ones, as /proc does. */
async function makeFolder(path: string): Promise<void> {
  if (dirname(path) === path || (await stat(path).catch(() => undefined))) return;
  await makeFolder(dirname(path));
  await mkdir(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EEXIST") throw error;
  });
}
