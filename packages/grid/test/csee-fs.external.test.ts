import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { createGridPlant, readCseeFsGrid, readGrid, solvePowerFlow } from "../src/index.js";
import { findIslands } from "../src/network/islands.js";
import { largestGap, nadirOf, runStages } from "./small-grid.js";

const casePath = sharedPath("csee-fs/HFLF.m");
const grid = await readCseeFsGrid(casePath);
const plant = createGridPlant(grid);
const safeShare = (count, ...stages) =>
  Array.from({ length: count }, (_, seed) => runStages(plant, { seed }, ...stages)).filter(
    (samples) => nadirOf(samples) >= 49.25 && !samples.at(-1).collapse,
  ).length / count;

describe("CSEE-FS", () => {
  it("reproduces the stored voltages of 124 buses in four islands to 1e-3 pu", () => {
    const table = /mpc\.bus = \[(.*?)\]/s.exec(readFileSync(casePath, "latin1"))![1];
    const stored = table
      .trim()
      .split("\n")
      .map((row) => row.trim().split(/\s+/).map(Number));
    const phasor = (magnitude, degrees) =>
      [Math.cos, Math.sin].map((part) => magnitude * part((degrees * Math.PI) / 180));
    const { buses } = solvePowerFlow(grid);
    expect([buses.length, findIslands(grid.network).length]).toEqual([124, 4]);
    const ours = buses.flatMap(({ voltagePu, angleDegrees }) => phasor(voltagePu, angleDegrees));
    expect(
      largestGap(
        ours,
        stored.flatMap((row) => phasor(row[7], row[8])),
      ),
    ).toBeLessThan(1e-3);
  });

  it("has the kinetic energy, rating and transient reactance of each machine's card in HFLF.SWI", () => {
    const cards = readFileSync(sharedPath("csee-fs/HFLF.SWI"), "latin1")
      .split("\n")
      .filter((line) => /^M[FG] /.test(line));
    expect(cards).toHaveLength(7);
    for (const card of cards) {
      const { inertiaSeconds, ratedMva, transientReactancePu } = grid.machines.find(
        ({ name }) => name === card.slice(3, 7),
      );
      expect(inertiaSeconds * ratedMva).toBeCloseTo(Number(card.slice(16, 22)), 0);
      expect([ratedMva, transientReactancePu]).toEqual([
        Number(card.slice(28, 32)),
        Number(card.slice(36, 41)),
      ]);
    }
  });

  it("gives its three links the exports of both their poles", () => {
    expect(grid.links.map(({ mw }) => mw)).toEqual([-1000, -800, -800]);
  });

  it("is the same from the grid file placed beside the case", async () => {
    const folder = mkdtempSync(join(tmpdir(), "drefc-csee-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    symlinkSync(casePath, join(folder, "HFLF.m"));
    copyFileSync(new URL("../src/grids/csee-fs.json", import.meta.url), join(folder, "grid.json"));
    expect(await readGrid(join(folder, "grid.json"))).toEqual(grid);
  });

  it("is a control problem: many scenarios fall below the limit, and either control saves them", () => {
    expect(safeShare(60, [100])).toBeLessThan(0.55);
    expect(safeShare(40, [26], [60, 1, 0])).toBe(1);
    expect(safeShare(40, [26], [60, 0, 1])).toBe(1);
    expect(safeShare(20, [26], [274, 1, 1])).toBe(1);
  });

  it("is within 0.5 mHz of a step ten times finer", () => {
    const fine = createGridPlant({ ...grid, integrationSeconds: 0.01 });
    for (const seed of [0, 1, 2]) {
      const [ours, truth] = [plant, fine].map((each) =>
        runStages(each, { seed }, [26], [100, 0.1, 0.1]).map(({ frequencyHz }) => frequencyHz),
      );
      expect(largestGap(ours, truth)).toBeLessThan(5e-4);
    }
  });
});
