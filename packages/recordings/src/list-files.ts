import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { explainFileError, InputError } from "@drefc/files";
import { holdsOnlyParameters } from "./matlab/matlab-source.js";
import { READERS } from "./open-source.js";
import { refuseOtherForm } from "./other-forms.js";
import { describingName, extensionOf, stemOf } from "./siblings.js";

const TEXT = /\.(csv|tsv|txt|dat|out|asc|prn)(\.gz)?$/i;
/** The results of simulators, which often lie beside their exports. */
const BINARY = [".mat", ".outx", ".out"];
const NOT_DATA = /^(\.|~\$|readme|licen[cs]e|notes?\.)/i;
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/**
 * The recordings that files, folders and globs name, each once and in natural order (2 before 10). A record
 * of several files is listed by its .cfg or .inf.
 *
 * @param except Files to leave out of folders and globs, such as a table of actions.
 * @example
 * await listRecordings(["runs/trip-*.csv", "relay"]); // ["runs/trip-2.csv", "runs/trip-10.csv", "relay/a.cfg"]
 */
export async function listRecordings(
  patterns: readonly string[],
  except: readonly string[] = [],
): Promise<string[]> {
  const excluded = new Set(except.map((path) => resolve(path)));
  const folders = new Map<string, Map<string, string>>();
  const sibling = async (path: string, name: string | undefined): Promise<string | undefined> => {
    if (name === undefined) return undefined;
    const folder = dirname(path);
    if (!folders.has(folder)) {
      const names = await readdir(folder).catch((): string[] => []);
      folders.set(folder, new Map(names.map((other) => [other.toLowerCase(), join(folder, other)])));
    }
    return (
      folders.get(folder)?.get(name.toLowerCase()) ?? folders.get(folder)?.get(`${name.toLowerCase()}.gz`)
    );
  };
  const files = new Map<string, string>();
  for (const pattern of patterns) {
    const found = (await expand(pattern)).filter((path) => path === pattern || !excluded.has(resolve(path)));
    if (found.length === 0) {
      throw new InputError(
        `${pattern} holds or matches no recordings. Check the path: a folder's subfolders need a glob such as runs/**/*.csv.`,
      );
    }
    for (const path of found) {
      // COMTRADE has notes of its own in an .inf.
      const name = extensionOf(path) === ".inf" ? `${stemOf(path)}.cfg` : describingName(path);
      const file = (await sibling(path, name)) ?? path;
      files.set(resolve(file), file);
    }
  }
  return [...files.values()];
}

async function expand(pattern: string): Promise<string[]> {
  let failure: unknown;
  const entry = await stat(pattern).catch((error: unknown) => void (failure = error));
  if (entry && !entry.isDirectory()) return [pattern];
  const { glob, isDynamicPattern } = await import("tinyglobby");
  // The folders that exist are taken as they are, even with brackets in their names.
  let base = pattern;
  while (dirname(base) !== base && !(await stat(base).catch(() => undefined))) base = dirname(base);
  const rest = entry ? "*" : relative(base, pattern).split(sep).join("/");
  if (!isDynamicPattern(rest)) throw explainFileError(failure, "read", pattern);
  const names = await glob(rest, { cwd: base, caseSensitiveMatch: false, expandDirectories: false });
  const paths = names
    .filter((name) => !NOT_DATA.test(basename(name)))
    .sort(naturally)
    .map((name) => join(base, name));
  if (!rest.endsWith("*")) return paths;
  const data = paths.filter((path) => TEXT.test(path) || extensionOf(path) in READERS);
  if (data.length === 0) for (const path of paths) refuseOtherForm(path, extensionOf(path));
  return withoutCompanions(data);
}

/** Leaves out a simulator's result whose export lies beside it, and a MAT-file of parameters among other forms. */
async function withoutCompanions(paths: readonly string[]): Promise<string[]> {
  const keyOf = (path: string): string => join(dirname(path), stemOf(path));
  const others = new Set(paths.filter((path) => !BINARY.includes(extensionOf(path))).map(keyOf));
  const kept: string[] = [];
  for (const path of paths) {
    const extension = extensionOf(path);
    if (BINARY.includes(extension) && others.has(keyOf(path))) continue;
    if (extension !== ".mat" || others.size === 0 || !(await holdsOnlyParameters(path))) kept.push(path);
  }
  return kept;
}
