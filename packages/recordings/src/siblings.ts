import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** The path beside `path` with another file name, in whatever letter case the folder has it. */
export async function findSibling(path: string, name: string): Promise<string | undefined> {
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const found = names.includes(name)
    ? name
    : names.find((other) => other.toLowerCase() === name.toLowerCase());
  return found === undefined ? undefined : join(dirname(path), found);
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "");
}

/** The name of the file that describes a data file: COMTRADE's .cfg for a .dat, and PSCAD's .inf for an .out. */
export function describingName(path: string): string | undefined {
  if (/\.dat$/i.test(path)) return `${stemOf(path)}.cfg`;
  return /\.out$/i.test(path) ? `${stemOf(path).replace(/_\d\d+$/, "")}.inf` : undefined;
}
