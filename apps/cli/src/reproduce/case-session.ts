import { rmSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFileAtomic } from "@drefc/files";
import { readCseeFsGrid } from "@drefc/grid";
import type { RunOptions } from "../run/run-options.js";
import { type Session, withSession } from "../run/session.js";

/** Like `withSession`, but `grid` may also be the user's own copy of CSEE-FS, a MATPOWER case. */
export async function withCaseSession<Value>(
  command: string,
  options: RunOptions,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  if (options.grid === undefined || !/\.m$/i.test(options.grid)) return withSession(command, options, work);
  const grid = await readCseeFsGrid(options.grid);
  // The case's licence keeps its data out of the output folder, which people pass on.
  const folder = await mkdtemp(join(tmpdir(), "drefc-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const path = join(folder, "grid.json");
    await writeFileAtomic(path, JSON.stringify(grid));
    return await withSession(command, { ...options, grid: path }, (session) => {
      // The session has read it by now, and Ctrl-C would not wait for `finally`.
      remove();
      return work(session);
    });
  } finally {
    remove();
  }
}
