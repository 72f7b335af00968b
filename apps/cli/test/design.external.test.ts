import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { drefc, jsonLines, scratchFolder } from "./drefc.js";
import { createFixture } from "./fixture-run.js";

const cwd = scratchFolder();
const run = (line, options) => drefc(line.split(" "), { cwd, ...options });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const METHODS = "--methods drefc,noMargin,none";
let designed;

beforeAll(() => {
  const sizes = "--training-events 60 --calibration-events 50 --events 10";
  designed = run(`design --control shed --confidence 0.85 ${sizes} ${METHODS} --seed 2 --out study --json`);
  expect(designed.status, designed.stderr).toBe(0);
});

describe("drefc design", () => {
  it("says first how many runs it takes, and writes a calibrated controller and its report", () => {
    expect(designed.stderr).toMatch(`This takes at most ${60 + 3 * 50 + 3 * 10 + 4} runs of the plant.\n`);
    expect(JSON.parse(read("study/controller.json"))).toMatchObject({
      confidence: 0.85,
      calibration: { events: 50, passed: true },
    });
    expect(read("study/report.html")).toMatch(/of 10 new scenarios.*Worst case/s);
  });

  it("is fit --calibrate and evaluate, one after the other", () => {
    expect(run("fit study/study.json --calibrate 50 --out again.json").stdout).toMatch(
      /Worst case .*Calibration .*shows/s,
    );
    expect(read("again.json")).toBe(read("study/controller.json"));
    const { stdout } = run(`evaluate again.json --events 10 --seed 2 ${METHODS} --json`);
    expect(JSON.parse(designed.stdout)).toMatchObject(JSON.parse(stdout));
  });

  it("gives a controller that drefc run takes", () => {
    const { reading } = JSON.parse(read("study/controller.json"));
    const samples = Array.from({ length: 40 }, (_, step) => ({
      ...{ timeSeconds: step / 10, frequencyHz: 50 - 0.04 * Math.max(0, step - 10) },
      voltagesPu: reading.usualVoltagesPu,
    }));
    const input = samples.map((sample) => JSON.stringify(sample)).join("\n");
    const { stdout } = run("run study/controller.json", { input });
    expect(jsonLines(stdout)[0].totalMw).toBeGreaterThan(0);
    expect(stdout).toBe(run("shed run study/controller.json", { input }).stdout);
  });
});

describe("drefc fit", () => {
  it("asks for --control when a study could be of two kinds, and names the kinds for an unknown one", () => {
    const study = JSON.parse(read("study/study.json"));
    const links = [{ name: "cable", maxMw: 1, rampMwPerSecond: 1 }];
    for (const [change, message] of [
      [{ control: undefined, links }, /both resources and links. Give --control/],
      [{ control: "best" }, /no control "best". Choose from .*shed/],
    ]) {
      writeFileSync(join(cwd, "study/changed.json"), JSON.stringify({ ...study, ...change }));
      expect(run("fit study/changed.json")).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
  });
});

describe("a slow simulator", () => {
  it("is told its runs before the first, and their time before the last", async () => {
    const fixture = createFixture(cwd);
    const slow = fixture
      .read("plant.mjs")
      .replace(
        "function start(request) {",
        "$& Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);",
      );
    writeFileSync(fixture.path("plant.mjs"), slow);
    const { stderr } = await fixture.launch([
      "simulate",
      "--events",
      "5",
      "--threads",
      "1",
      "--plant",
      fixture.plant,
    ]).ended;
    expect(stderr).toMatch(
      /^This takes at most 5 runs of the plant.\nAt this pace, the rest takes about \d+ s/,
    );
    expect(fixture.starts()).toHaveLength(5);
  });
});
