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
};

/** Turns a file-system error that the user can mend into an {@link InputError}, and passes any other through. */
export function explainFileError(error: unknown, verb: "read" | "write", path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ""];
  return cause ? new InputError(`Cannot ${verb} ${path}: ${cause}.`, { cause: error }) : error;
}
