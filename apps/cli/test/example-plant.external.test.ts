import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runScenario, STANDARD_SHIFT, startProcessPlant } from "@drefc/plant";
import { describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const PLANT = `python3 "${fileURLToPath(new URL("../../../examples/plant.py", import.meta.url))}"`;
const cwd = scratchFolder();

function succeed(line, ...more) {
  const { status, stdout, stderr } = drefc([...line.split(" "), ...more], { cwd });
  expect(status, stderr).toBe(0);
  return stdout;
}

describe("the example plant", () => {
  it("repeats a scenario exactly, dips lower under the shift, and less with either input", async () => {
    const plant = await startProcessPlant(PLANT);
    const nadir = async (inputs, shift = undefined) =>
      (await runScenario(plant, { seed: 5, shift }, () => ({ ...inputs, holdSamples: 7 }))).nadirHz;
    const uncontrolled = await nadir({});
    expect(await nadir({}, STANDARD_SHIFT)).toBeLessThan(uncontrolled);
    expect(await nadir({ shedMw: [50, 50] })).toBeGreaterThan(uncontrolled);
    expect(await nadir({ linkMw: [100] })).toBeGreaterThan(uncontrolled);
    expect(await nadir({})).toBe(uncontrolled);
    await plant.close();
  });

  it.each(["shed", "dc"])("takes %s from simulate through fit to a safe evaluation", (control) => {
    succeed(`simulate --control ${control} --events 80 --threads 1 --out ${control}`, "--plant", PLANT);
    succeed(`${control} fit ${control}/study.json --out ${control}.json`);
    const { methods, failed } = JSON.parse(
      succeed(`${control} evaluate ${control}.json --events 12 --threads 1 --json`, "--plant", PLANT),
    );
    expect([methods.drefc.events, failed]).toEqual([12, []]);
    expect(methods.drefc.safeShare).toBeGreaterThanOrEqual(0.9);
    expect(methods.none.safeShare).toBeLessThan(methods.drefc.safeShare);
  });

  // This plant states neither the time of its event nor its highest frequency.
  it.each(["coordinated", "dc"])("holds a rising floor and a ceiling under %s", (control) => {
    const floor = [
      [0, 49.25],
      [9, 49.25],
      [9, 49.65],
    ].map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
    writeFileSync(
      join(cwd, "criteria.json"),
      JSON.stringify({ floor, ceiling: [{ afterSeconds: 0, hz: 50.3 }] }),
    );
    const sizes = "--training-events 100 --calibration-events 0 --events 20 --threads 1 --methods drefc,none";
    const line = `design --control ${control} --criteria criteria.json ${sizes} --out band-${control} --json`;
    const { methods } = JSON.parse(succeed(line, "--plant", PLANT));
    expect(methods.drefc.safeShare).toBeGreaterThanOrEqual(0.9);
    expect(methods.none.safeShare).toBeLessThan(0.4);
  });
});
