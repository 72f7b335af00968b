import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readManifest, ROOT } from "../scripts/workspace.js";
import { run, tool } from "./run.js";
import { copyRepository, scratchFolders } from "./scratch.js";

const scratch = scratchFolders();

it("packs neither the output of a deleted source nor an old output of a changed one", async () => {
  const needed = (path) => /^(packages\/icdf\/|scripts\/|tsconfig\.base\.json$|package\.json$)/.test(path);
  const copy = await copyRepository(scratch("copy"), needed);
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const folder = join(copy, "packages", "icdf");
  mkdirSync(join(copy, "apps"));
  symlinkSync(join(ROOT, "packages", "arguments"), join(copy, "packages", "arguments"));
  symlinkSync(join(ROOT, "packages", "icdf", "node_modules"), join(folder, "node_modules"));
  mkdirSync(join(folder, "dist", "gone"), { recursive: true });
  for (const path of ["gone/deleted.js", "index.js"]) writeFileSync(join(folder, "dist", path), "// STALE");

  await run(folder, tool("pnpm"), ["pack"]);

  const { stdout } = await run(folder, "tar", ["-xzOf", `drefc-icdf-${readManifest(folder).version}.tgz`]);
  expect(stdout).toContain("export function normalCdf");
  expect(stdout).not.toContain("STALE");
  expect(stdout).not.toContain('from "@drefc/arguments"');
});
