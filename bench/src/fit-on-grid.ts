import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(import.meta.resolve("@drefc/cli/dist/bin.js"));

/** Simulates and fits a kind of controller on a built-in grid, in `folder`, and gives its saved document. */
export function fitOnGrid(folder: string, control: string, grid: string = "built-in"): unknown {
  const drefc = (...args: string[]): unknown =>
    execFileSync(process.execPath, [BIN, ...args], { cwd: folder, stdio: "pipe" });
  drefc("simulate", "--control", control, "--grid", grid, "--out", control);
  drefc("fit", join(control, "study.json"), "--out", `${control}.json`);
  return JSON.parse(readFileSync(join(folder, `${control}.json`), "utf8"));
}
