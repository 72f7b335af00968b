import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { LIBRARIES } from "../scripts/workspace.js";
import { examplesOf } from "./readme.js";

describe.each(LIBRARIES)("the README of $name", ({ folder }) => {
  it("has examples that run and print what it says", () => {
    const examples = examplesOf(folder);
    expect(examples.filter(({ output }) => output).length).toBeGreaterThan(0);
    for (const { code, output } of examples) {
      const run = spawnSync(process.execPath, ["--input-type=module"], {
        cwd: folder,
        input: code,
        encoding: "utf8",
      });
      expect(run.status, `${code}\n${run.stderr}`).toBe(0);
      expect(run.stdout, code).toBe(output);
    }
  });
});
