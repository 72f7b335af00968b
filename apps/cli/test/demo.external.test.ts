import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const run = (line) => drefc(line.split(" "), { cwd });
const textOf = (file) =>
  readFileSync(join(cwd, file), "utf8")
    .replace(/<style>.*?<\/style>|<[^>]*>/gs, " ")
    .replace(/\s+/g, " ");
let demo;

beforeAll(() => {
  const { status, stdout, stderr } = run(
    "demo --seed 3 --training-events 60 --calibration-events 50 --events 8 --dc-events 4 --threads 1 --json",
  );
  expect(status, stderr).toBe(0);
  demo = JSON.parse(stdout);
});

describe("drefc demo", () => {
  it("prints an evaluation of each controller", () => {
    expect(Object.keys(demo)).toEqual(["staged", "shed", "dc"]);
    expect(demo.staged.methods.tunedRelays.events).toBe(8);
    for (const method of ["drefc", "paper", "robust", "none"]) {
      expect(demo.shed.methods[method].events).toBe(8);
      expect(demo.dc.methods[method].events).toBe(4);
    }
  });

  it("leaves its studies, its controllers and its report, and nothing else", () => {
    const files = readdirSync(cwd, { recursive: true }).filter((file) => file.includes("."));
    expect(files.sort()).toEqual(
      ["dc/regulator.json", "dc/simulated.csv", "dc/study.json", "report.html"]
        .concat(["shed/controller.json", "shed/simulated.csv", "shed/study.json"])
        .concat(["staged/controller.json", "staged/simulated.csv", "staged/study.json"])
        .map((file) => join("drefc-demo", file)),
    );
  });

  it("reports the figures that it prints, and that so few scenarios confirm nothing", () => {
    const text = textOf("drefc-demo/report.html");
    expect(text).toContain(`${(100 * demo.shed.methods.drefc.safeShare).toFixed(1)} % of 8 new scenarios`);
    expect(text).toContain(`${(100 * demo.dc.methods.drefc.safeShare).toFixed(1)} % of 4 new scenarios`);
    expect(text).toContain("Confirming 95 % takes at least 59 scenarios");
    for (const title of [
      "A typical event",
      "Nadirs by scenario",
      "Safety under the shift",
      "Its link power",
      "Forecasts and margins",
    ])
      expect(text).toContain(title);
  });

  it("refuses a folder that it cannot write, before it simulates", () => {
    writeFileSync(join(cwd, "file"), "");
    expect(run("demo --out file")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("file"),
    });
  });
});

describe("--report", () => {
  it.each([
    ["shed", "controller.json --events 8", "Cost against confidence"],
    ["dc", "regulator.json --events 4", "Its link power"],
  ])("on %s evaluate reports the demo's own figures again", (control, rest, title) => {
    const { stdout } = run(
      `${control} evaluate drefc-demo/${control}/${rest} --seed 3 --threads 1 --json --report evaluation.html`,
    );
    expect(JSON.parse(stdout).methods).toEqual(demo[control].methods);
    expect(textOf("evaluation.html")).toContain(title);
  });

  it.each(["shed", "dc"])("on %s fit says that nothing is evaluated, and calls nothing safe", (control) => {
    const { stdout } = run(
      `${control} fit drefc-demo/${control}/study.json --out fit.json --report fit.html`,
    );
    expect(stdout).toContain("Wrote fit.json and fit.html");
    expect(textOf("fit.html")).toContain("is fitted but not evaluated");
    expect(textOf("fit.html")).not.toMatch(/safe/i);
  });

  it.each([
    ["shed fit drefc-demo/shed/study.json --out same --report same", "would replace"],
    [
      "shed evaluate drefc-demo/shed/controller.json --report drefc-demo/shed/controller.json",
      "would replace",
    ],
    ["dc evaluate drefc-demo/dc/regulator.json --methods drefc --report same", "Add none to --methods"],
  ])("is refused in `%s`", (line, message) => {
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(existsSync(join(cwd, "same"))).toBe(false);
  });
});
