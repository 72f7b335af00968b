import { randomUUID } from "node:crypto";
import { access, constants, realpath, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { explainFileError } from "./file-error.js";
import { InputError } from "./input-error.js";

const MOST_NAME_BYTES = 255;

/**
 * Refuses outputs that `writeFileAtomic` could not write, before the work that they are to hold. It tries the
 * folder with a small file, since permissions alone miss a read-only or full disk, and leaves nothing behind.
 *
 * @param paths Files that may not exist yet, in folders that may not either. Undefined ones are passed over.
 * @example
 * await checkWritable("out/controller.json", undefined);
 */
export async function checkWritable(...paths: readonly (string | undefined)[]): Promise<void> {
  for (const path of paths) {
    if (path === "") throw new InputError("The path of an output is empty. Give a file's name.");
    if (path === undefined) continue;
    await tryPlace(path).catch((error: unknown) => {
      throw explainFileError(error, "write", path);
    });
  }
}

async function tryPlace(path: string): Promise<void> {
  const fault = (code: string): Error => Object.assign(new Error(code), { code });
  const existing = await stat(path).catch(unlessMissing);
  if (existing?.isDirectory() || path.endsWith("/") || path.endsWith(sep)) throw fault("EISDIR");
  if (existing && !existing.isFile()) return access(path, constants.W_OK);
  if (path.split(/[\\/]/).some((name) => Buffer.byteLength(name) > MOST_NAME_BYTES))
    throw fault("ENAMETOOLONG");
  let folder = dirname(existing ? await realpath(path) : path);
  while (dirname(folder) !== folder && !(await stat(folder).catch(unlessMissing))) folder = dirname(folder);
  const trial = join(folder, `.${randomUUID()}.tmp`);
  try {
    await writeFile(trial, "trial", { flag: "wx" });
  } finally {
    await rm(trial, { force: true }).catch(() => {});
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}
