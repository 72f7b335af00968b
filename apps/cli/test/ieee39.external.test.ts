import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { faultFile } from "../../../packages/recordings/test/scratch.js";
import { ieee39Path } from "../../../test/ieee39.js";
import { drefc, jsonLines, scratchFolder } from "./drefc.js";

const controller = join(scratchFolder(), "controller.json");

it("keeps 95 % of the IEEE 39-bus test events safe, at no more than 1.45 times the least shedding", () => {
  const fit = drefc(["shed", "fit", ieee39Path("study.json"), "--out", controller]);
  expect([fit.status, fit.stderr]).toEqual([0, ""]);
  const { stdout: input } = drefc(["shed", "decide", controller, ieee39Path("test-events.csv"), "--json"]);
  const score = execFileSync(process.execPath, [ieee39Path("score.mjs")], { input, encoding: "utf8" });
  expect(Number(/(\d+) of 60 events/.exec(score)[1]) / 60).toBeGreaterThanOrEqual(0.95);
  expect(Number(/([\d.]+) times the least/.exec(score)[1])).toBeLessThanOrEqual(1.45);
});

const decide = (name, ...options) =>
  drefc(["shed", "decide", controller, faultFile(`files/${name}`), "--json", ...options]);

it("asks which of two meters, and sheds alike for East alone and for the same trip at 1 s or at 1.8 s", () => {
  expect(decide("two-meters-ieee39.csv")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/"west", "east".*--where/),
  });
  const runs = [
    decide("trip-at-1s.csv"),
    decide("trip-at-1.8s.csv"),
    decide("two-meters-ieee39.csv", "--where", "meter=east"),
  ];
  const [first, ...others] = runs.map(({ stdout }) => jsonLines(stdout)[0].totalMw);
  expect(Math.abs(first / 127.5 - 1)).toBeLessThan(0.2);
  expect(others).toEqual([first, first]);
});
