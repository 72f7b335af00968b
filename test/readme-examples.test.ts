import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { LIBRARIES, ROOT } from "../scripts/workspace.js";
import { examplesOf } from "./readme.js";
import { scratchFolders } from "./scratch.js";

// An example may write files, so it runs outside the checkout, in a folder that has every package.
const outer = scratchFolders()("examples");
const cwd = join(outer, "work");
symlinkSync(join(ROOT, "node_modules"), join(outer, "node_modules"));
mkdirSync(join(cwd, "node_modules", "@drefc"), { recursive: true });
for (const { folder, manifest } of LIBRARIES) symlinkSync(folder, join(cwd, "node_modules", manifest.name));

describe.each(LIBRARIES)("the README of $name", ({ folder }) => {
  it("has examples that run and print what it says", () => {
    const examples = examplesOf(folder);
    expect(examples.filter(({ output }) => output).length).toBeGreaterThan(0);
    for (const { code, output } of examples) {
      const run = spawnSync(process.execPath, ["--input-type=module"], {
        cwd,
        input: code,
        encoding: "utf8",
      });
      expect(run.status, `${code}\n${run.stderr}`).toBe(0);
      expect(run.stdout, code).toBe(output);
    }
  });
});
