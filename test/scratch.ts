import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "../scripts/workspace.js";
import { run } from "./run.js";

/** A maker of empty folders outside the checkout, which are removed after the calling file's tests. */
export function scratchFolders() {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), "drefc-")));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return (name) => {
    mkdirSync(join(parent, name));
    return join(parent, name);
  };
}

/** Makes `folder` a repository of what a clone would hold if the work tree were committed as it is. */
export async function copyRepository(folder, keep = () => true) {
  const listed = await run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of listed.stdout.split("\0").slice(0, -1).filter(keep)) {
    if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args) => run(folder, "git", [...settings.flatMap((setting) => ["-c", setting]), ...args]);
  await git("init", "--quiet", "--initial-branch=main");
  await git("add", ".");
  await git("commit", "--quiet", "--no-verify", "--message=Copy the work tree");
  return folder;
}
