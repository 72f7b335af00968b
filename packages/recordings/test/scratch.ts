import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

/** A function that writes a file into a folder that is removed after the calling file's tests. */
export function scratchWriter() {
  const folder = mkdtempSync(join(tmpdir(), "drefc-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

export const toText = (rows, delimiter = ",") => rows.map((cells) => `${cells.join(delimiter)}\n`).join("");

/** Steady at 50 Hz up to 1 s, then falling by 0.5 Hz/s. */
export const fall = (seconds) => Number((50 - 0.5 * Math.max(0, seconds - 1)).toFixed(9));

export const times = (perSecond, end, start = 0) =>
  Array.from({ length: Math.round((end - start) * perSecond) + 1 }, (_, row) =>
    Number((start + row / perSecond).toFixed(9)),
  );

/** The path of one of the files in test/fixtures/faults, each of which was once misread or refused. */
export const faultFile = (name) =>
  fileURLToPath(new URL(`../../../test/fixtures/faults/${name}`, import.meta.url));
