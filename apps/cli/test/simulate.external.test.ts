import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_GRID, createGridPlant } from "@drefc/grid";
import { recordTraining } from "@drefc/load-shedding";
import { listScenarios } from "@drefc/plant";
import { readStudy, readTrainingEvents } from "@drefc/study";
import { describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();

describe("drefc simulate", () => {
  it("writes a study whose events read back as the grid gave them", async () => {
    const { stdout } = drefc(["simulate", "--out", "grid", "--events", "6", "--seed", "4", "--json"], {
      cwd,
    });
    const { studyPath, ...counts } = JSON.parse(stdout);
    expect(counts).toMatchObject({ recorded: 6, collapsed: [], failed: [] });
    const { events, warnings } = await readTrainingEvents(await readStudy(join(cwd, studyPath)), "resources");
    const scenarios = listScenarios("training", 4, 6);
    expect([events.map(({ id }) => Number(id)), warnings]).toEqual([scenarios.map(({ seed }) => seed), []]);
    const plant = createGridPlant(BUILT_IN_GRID);
    for (const [index, { frequencyHz, inputsMw, decisionIndex }] of events.entries()) {
      const { trace } = await recordTraining(plant, scenarios[index]);
      expect(frequencyHz).toEqual(trace.frequencyHz.map((hz) => expect.closeTo(hz, 5)));
      expect(inputsMw[decisionIndex - 1].some(Boolean)).toBe(false);
      expect(inputsMw[decisionIndex]).toEqual(trace.shedMw.at(-1).map((mw) => expect.closeTo(mw, 5)));
    }
  });

  it("takes a grid file, and replaces its own earlier output", async () => {
    writeFileSync(join(cwd, "own.json"), JSON.stringify({ ...BUILT_IN_GRID, limitHz: 49.1 }));
    const args = ["simulate", "--out", "twice", "--events", "1"];
    drefc(args, { cwd });
    expect(drefc([...args, "--control", "dc", "--grid", "own.json"], { cwd }).stdout).toMatch("drefc dc fit");
    const study = await readStudy(join(cwd, "twice/study.json"));
    expect([study.limitHz, study.links.length, study.resources]).toEqual([49.1, 3, undefined]);
  });

  it("never overwrites a study of the user's own recordings", () => {
    const [path, text] = [join(cwd, "mine/study.json"), '{ "recordings": ["train.csv"] }'];
    mkdirSync(join(cwd, "mine"));
    writeFileSync(path, text);
    expect(drefc(["simulate", "--out", "mine"], { cwd }).status).toBe(2);
    expect(readFileSync(path, "utf8")).toBe(text);
  });

  it.each([
    [["--grid", "absent.json"], /Cannot read absent.json/],
    [["--grid", "g.json", "--plant", "p"], /cannot be used with/],
    [["--threads", "0"], /whole number from 1/],
    [["--plant", " "], /plant command is empty/],
  ])("refuses %j", (args, message) => {
    expect(drefc(["simulate", ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
