import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const run = (line) => drefc(line.split(" "), { cwd });

let fit;
beforeAll(() => {
  expect(run("simulate --control dc --out . --events 30 --threads 1").status).toBe(0);
  fit = run("dc fit study.json");
});

describe("drefc dc fit", () => {
  it("prints what the regulator rests on, and warns that 30 events cannot show 95 %", () => {
    expect(fit.status, fit.stderr).toBe(0);
    expect(fit.stdout).toMatch(/Out-of-sample error.*Error mixture.*log-likelihood.*γ.*Whole events/s);
    expect(fit.stderr).toMatch(/takes 59 events/);
  });

  it("fits the static variant, and calibrates on the plant, when asked", () => {
    const { stdout } = run("dc fit study.json --out static.json --static --calibrate 2 --threads 1 --json");
    expect(JSON.parse(stdout)).toMatchObject({
      variant: "static",
      calibratedOn: "plant",
      static: { events: 2 },
    });
    const released = readFileSync(new URL("fixtures/released/dc-fit.json", import.meta.url), "utf8");
    expect(Object.keys(JSON.parse(stdout))).toEqual(
      expect.arrayContaining(Object.keys(JSON.parse(released))),
    );
    expect(JSON.parse(readFileSync(join(cwd, "static.json"), "utf8")).margins.variant).toBe("static");
  });
});

describe("drefc dc evaluate", () => {
  it("compares six methods, with the same figures on any number of threads", () => {
    const [one, two] = [1, 2].map((threads) =>
      JSON.parse(run(`dc evaluate regulator.json --events 4 --threads ${threads} --json`).stdout),
    );
    expect(Object.keys(one.methods)).toEqual([
      "drefc",
      "static",
      "paper",
      "robust",
      "droop",
      "tunedDroop",
      "none",
    ]);
    expect(one.methods.drefc).toMatchObject({
      events: 4,
      safeShare: 1,
      safeLowerBound: expect.closeTo(0.05 ** 0.25, 9),
    });
    expect(one.methods.none.meanCost).toBe(0);
    expect(one.tickTimes.drefc.ticks).toBeGreaterThan(200);
    expect(two.methods).toEqual(one.methods);
  });

  it("prints a table of the methods asked for", () => {
    const { stdout } = run("dc evaluate regulator.json --events 1 --threads 1 --methods none,droop");
    expect(stdout).toMatch(/^Method.*Energy MWh +Over-control +Tick p99 ms\ndroop .*\nnone .*\n\n/);
  });

  it.each([
    ["regulator.json --methods best", "Choose from drefc"],
    ["study.json", "is not a DC regulator"],
  ])("refuses %s", (line, message) => {
    const { status, stderr } = run(`dc evaluate ${line}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
