import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { drefc, scratchFolder } from "./drefc.js";

const controller = join(scratchFolder(), "controller.json");

it("keeps 95 % of the IEEE 39-bus test events safe, at no more than 1.45 times the least shedding", () => {
  const fit = drefc(["shed", "fit", sharedPath("ieee39/study.json"), "--out", controller]);
  expect([fit.status, fit.stderr]).toEqual([0, ""]);
  const { stdout: input } = drefc([
    "shed",
    "decide",
    controller,
    sharedPath("ieee39/test-events.csv"),
    "--json",
  ]);
  const scorer = [sharedPath("ieee39/score.mjs"), sharedPath("ieee39/test-truth.csv")];
  const score = JSON.parse(execFileSync(process.execPath, scorer, { input, encoding: "utf8" }));
  expect(score.safeShare).toBeGreaterThanOrEqual(0.95);
  expect(score.timesLeast).toBeLessThanOrEqual(1.45);
});
