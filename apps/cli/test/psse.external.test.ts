import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const CASE = ["raw", "dyr"].map((kind) =>
  fileURLToPath(new URL(`../../../examples/psse/twelve-bus.${kind}`, import.meta.url)),
);

it("designs a staged controller for the example, whose report repeats its models", () => {
  expect(drefc(["import", ...CASE, "--limit-hz", "59.2"], { cwd }).status).toBe(0);
  const sizes = [
    "--training-events",
    "150",
    "--calibration-events",
    "100",
    "--events",
    "100",
    "--methods",
    "drefc,none",
  ];
  const { stdout } = drefc(
    ["design", "--grid", "grid.json", "--control", "staged", ...sizes, "--out", "study", "--json"],
    { cwd },
  );
  const { methods } = JSON.parse(stdout);
  const [grid, study] = ["grid.json", "study/study.json"].map((name) =>
    JSON.parse(readFileSync(join(cwd, name), "utf8")),
  );
  expect(study.actAfterSeconds).toBe(grid.actAfterSeconds);
  expect(methods.none.safeShare).toBeLessThan(0.7);
  expect(methods.drefc.safeShare).toBeGreaterThanOrEqual(0.95);
  expect(readFileSync(join(cwd, "study/report.html"), "utf8")).toMatch(/The imported case’s models[^]*GGOV1/);
}, 300_000);
