import { describe, expect, it } from "vitest";
import { BUILT_IN_GRID, createGridPlant, readGrid, THREE_AREA_GRID } from "../src/index.js";
import { largestGap, nadirOf, runStages } from "./small-grid.js";

const plant = createGridPlant(THREE_AREA_GRID);
const isSafe = (samples) => nadirOf(samples) >= 59.3 && samples.at(-1).collapse === undefined;

describe("the three-area grid", () => {
  it("often falls below its limit, is always saved by shedding, and is not always saved by its links", () => {
    const seeds = Array.from({ length: 80 }, (_, seed) => seed);
    const failing = (among, ...control) =>
      among.filter((seed) => !isSafe(runStages(plant, { seed }, [26], [74, ...control])));
    const falling = failing(seeds, 0, 0);
    expect(falling.length).toBeGreaterThan(16);
    expect(failing(falling, 1, 0)).toEqual([]);
    expect(failing(falling, 0, 1).length).toBeGreaterThan(0);
  });

  it("is within 3 mHz of a step ten times finer at its meter, and within 0.2 mHz at the nadir", () => {
    const fine = createGridPlant({ ...THREE_AREA_GRID, integrationSeconds: 0.01 });
    for (const seed of [0, 1, 2, 3]) {
      const [ours, truth] = [plant, fine].map((each) => runStages(each, { seed }, [26], [74, 0.05, 0.3]));
      const hertz = (samples) => samples.map(({ frequencyHz }) => frequencyHz);
      expect(largestGap(hertz(ours), hertz(truth))).toBeLessThan(3e-3);
      expect(Math.abs(nadirOf(ours) - nadirOf(truth))).toBeLessThan(2e-4);
    }
  });

  it("is read by its name, as the first grid is", async () => {
    expect(await readGrid("three-area")).toBe(THREE_AREA_GRID);
    expect(await readGrid("built-in")).toBe(BUILT_IN_GRID);
    await expect(readGrid("three-areas")).rejects.toThrow(/no grid file "three-areas".*built-in, three-area/);
  });
});
