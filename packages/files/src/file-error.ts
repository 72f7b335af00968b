import { InputError } from "./input-error.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "part of the path is a file, not a folder. Check the path",
  EEXIST: "part of the path is a file, not a folder. Check the path",
  EISDIR: "it is a folder. Give the path of a file",
  EACCES: "permission is denied. Change the permissions or the path",
  EPERM: "permission is denied. Change the permissions or the path",
  EROFS: "the file system is read-only. Choose another path",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
  ELOOP: "its symbolic links go round in a circle. Check the path",
};

/** Faults of the machine, with which the same command may work later. */
const SHORTAGES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full. Make room, or choose another path",
  EDQUOT: "the disk quota is used up. Make room, or choose another path",
  EFBIG: "the file is larger than this system allows. Raise the limit, or choose another disk",
};

/**
 * Turns a file-system error that the user can mend into an {@link InputError}, names the file in one that comes of a
 * full disk, and passes any other through.
 */
export function explainFileError(error: unknown, verb: "read" | "write", path: string): unknown {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? "";
  if (code in CAUSES) return new InputError(`Cannot ${verb} ${path}: ${CAUSES[code]}.`, { cause: error });
  if (!(code in SHORTAGES)) return error;
  return Object.assign(new Error(`Cannot ${verb} ${path}: ${SHORTAGES[code]}.`, { cause: error }), { code });
}
