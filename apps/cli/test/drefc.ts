import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const BIN = fileURLToPath(new URL("../dist/bin.js", import.meta.url));

/** Runs the built command, as a user would. */
export function drefc(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/**
 * Runs many short command lines one after another in one process, which loads the code once. Each gives what
 * {@link drefc} would.
 */
export function drefcEach(lines, options = {}) {
  const program = `
    import { main } from ${JSON.stringify(new URL("../dist/main.js", import.meta.url))};
    process.stderr.setMaxListeners(0);
    for (const args of ${JSON.stringify(lines)}) {
      await main(args);
      process.stdout.write("\\0" + (process.exitCode ?? 0) + "\\0");
      process.stderr.write("\\0");
      process.exitCode = 0;
    }`;
  const all = spawnSync(process.execPath, ["--input-type=module", "--eval", program], {
    encoding: "utf8",
    ...options,
  });
  if (all.status !== 0) throw new Error(`The commands did not end by themselves.\n${all.stderr}`);
  const [out, err] = [all.stdout.split("\0"), all.stderr.split("\0")];
  return lines.map((_, at) => ({ status: Number(out[2 * at + 1]), stdout: out[2 * at], stderr: err[at] }));
}

export function jsonLines(text) {
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A folder that is removed after the calling file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "drefc-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
