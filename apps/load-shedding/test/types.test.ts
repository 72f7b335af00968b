import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run, tool } from "../../../test/run.js";
import { scratchFolders } from "../../../test/scratch.js";

const folder = scratchFolders()("program");

it("a program that was written against version 0.1.0 still takes an action for a decision", async () => {
  mkdirSync(join(folder, "node_modules", "@drefc"), { recursive: true });
  symlinkSync(join(import.meta.dirname, ".."), join(folder, "node_modules", "@drefc", "load-shedding"));
  writeFileSync(
    join(folder, "program.mts"),
    `import type { Decider, Decision, MeasuredWindow, Shedder } from "@drefc/load-shedding";
    declare const decider: Decider, shedder: Shedder, window: MeasuredWindow;
    export const log: Decision[] = [decider.decide(window), ...shedder.push({}).actions];
    export const status: "ok" | "insufficient" = decider.decide(window).status;
    // @ts-expect-error
    log[0].noSuchField;`,
  );
  const args = "--noEmit --strict --skipLibCheck --module nodenext --lib es2022 program.mts".split(" ");
  expect((await run(folder, tool("tsc"), args)).stdout).toBe("");
});
