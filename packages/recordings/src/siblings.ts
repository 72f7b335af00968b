import { readdir } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";

/** The path beside `path` with another file name, in whatever letter case the folder has it, packed or not. */
export async function findSibling(path: string, name: string): Promise<string | undefined> {
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const found = [name, `${name}.gz`]
    .map((wanted) =>
      names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase()),
    )
    .find(Boolean);
  return found === undefined ? undefined : join(dirname(path), found);
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "");
}

/** A file's extension in lower case, without a `.gz` after it. */
export function extensionOf(path: string): string {
  return extname(path.replace(/\.gz$/i, "")).toLowerCase();
}

/** The name of the file that describes a data file: COMTRADE's .cfg for a .dat, and PSCAD's .inf for an .out. */
export function describingName(path: string): string | undefined {
  if (extensionOf(path) === ".dat") return `${stemOf(path)}.cfg`;
  return extensionOf(path) === ".out" ? `${stemOf(path).replace(/_\d\d+$/, "")}.inf` : undefined;
}
