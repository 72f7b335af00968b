import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_GRID } from "@drefc/grid";
import { beforeAll, describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const folder = scratchFolder();
const run = (...args) => drefc(["reproduce", "--quick", ...args], { cwd: folder });
const figuresIn = (out) => JSON.parse(readFileSync(join(folder, out, "figures.json"), "utf8"));

function writeGrid(name, changes) {
  writeFileSync(join(folder, name), JSON.stringify({ ...BUILT_IN_GRID, ...changes }));
  return name;
}

describe("drefc reproduce", () => {
  let result;
  beforeAll(() => {
    result = run("--json", "--threads", "2");
    expect(result.status, result.stderr).toBe(0);
  });

  it("prints only the JSON that it saves, with progress on standard error", () => {
    expect(JSON.parse(result.stdout)).toEqual(figuresIn("drefc-reproduce"));
    expect(result.stdout).not.toMatch(/null|NaN|undefined/);
    expect(result.stderr).toContain("checking safety in 30 scenarios");
  });

  it("gives every finding a section of the report, and says that the run was quick", () => {
    const html = readFileSync(join(folder, "drefc-reproduce", "report.html"), "utf8");
    const { findings } = figuresIn("drefc-reproduce");
    expect(findings).toHaveLength(10);
    for (const { experiment } of findings) expect(html).toContain(`${experiment}</h2>`);
    expect(html.match(/Our choices/g)).toHaveLength(10);
    expect(html).toContain("Do not quote its figures");
  });

  it("trains load shedding on trajectories of 60 s", () => {
    const rows = readFileSync(join(folder, "drefc-reproduce", "shed", "simulated.csv"), "utf8")
      .trim()
      .split("\n");
    expect(rows.at(-1).split(",")[1]).toBe("60");
  });

  it("finds the exact margin as safe as promised under its worst distribution, and no safer", () => {
    const { shedding, regulation } = figuresIn("drefc-reproduce").figures;
    expect(shedding.linear.exact.coverage.least).toBeCloseTo(0.95, 4);
    expect(shedding.linear.paper.coverage.least).toBeLessThanOrEqual(0.95);
    for (const { worst } of [
      shedding.linear.exact,
      regulation.linear.exactOnline,
      regulation.linear.exactStatic,
    ]) {
      expect(Math.abs(worst.safeShare - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / 700));
    }
    expect(shedding.grid.none.safeShare).toBeLessThan(shedding.grid.paper.safeShare);
  });

  it("says that it cannot judge DC regulation on a grid without links", () => {
    const events = BUILT_IN_GRID.scenarios.events.filter(({ kind }) => kind !== "linkBlock");
    const grid = writeGrid("no-links.json", { links: [], scenarios: { ...BUILT_IN_GRID.scenarios, events } });
    const { status, stdout, stderr } = run("--grid", grid, "--out", "no-links");
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/DC regulation on the nonlinear grid: undecided\n.*\n {2}ours {3}not run/);
    expect(figuresIn("no-links").figures.quantiles).toEqual(figuresIn("drefc-reproduce").figures.quantiles);
  });

  it("refuses a grid with no load to shed before it simulates anything", () => {
    const loads = BUILT_IN_GRID.loads.map((load) => ({ ...load, shed: undefined }));
    const { status, stderr } = run("--grid", writeGrid("no-loads.json", { loads }), "--out", "no-loads");
    expect([status, existsSync(join(folder, "no-loads"))]).toEqual([2, false]);
    expect(stderr).toContain("has no load to shed");
  });

  it("names a MATPOWER file that it cannot take as CSEE-FS", () => {
    writeFileSync(join(folder, "other.m"), "function mpc = other\n");
    const { status, stderr } = run("--grid", "other.m");
    expect(status).toBe(2);
    expect(stderr).toContain("other.m");
  });
});
