import { describe, expect, it } from "vitest";
import { BUILT_IN_GRID, createGridPlant, solvePowerFlow } from "../src/index.js";
import { largestGap, nadirOf, runStages } from "./small-grid.js";

const plant = createGridPlant(BUILT_IN_GRID);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const isSafe = (samples) => nadirOf(samples) >= 49.25 && samples.at(-1).collapse === undefined;
const safeShare = (count, ...stages) =>
  seeds(count).filter((seed) => isSafe(runStages(plant, { seed }, ...stages))).length / count;

describe("the built-in grid", () => {
  it("has five thermal and two hydro units of 5,400 MW, 6,900 MW of renewables and 4,850 MW of load", () => {
    const { machines, renewables, loads, links } = BUILT_IN_GRID;
    expect(machines.map(({ name }) => name.split(" ")[0]).join()).toBe("Thermal,".repeat(5) + "Hydro,Hydro");
    expect(sum(machines.map(({ governor, ratedMva }) => governor?.maxMw ?? 0.9 * ratedMva))).toBeCloseTo(
      5400,
      -2,
    );
    expect(sum(renewables.map(({ ratedMw }) => ratedMw))).toBe(6900);
    expect(sum(loads.map(({ mw }) => mw))).toBe(4850);
    expect([new Set(loads.map(({ bus }) => bus)).size, links.length]).toEqual([6, 3]);
  });

  it("has every voltage within 5 % of nominal", () => {
    for (const { voltagePu } of solvePowerFlow(BUILT_IN_GRID).buses) expect(voltagePu).toBeCloseTo(1, 1);
  });

  it("falls below its limit in over half of the scenarios, and its governors then bring it back", () => {
    const runs = seeds(200).map((seed) => runStages(plant, { seed }, [300]));
    const falling = runs.filter((samples) => !isSafe(samples)).length / runs.length;
    expect(falling).toBeGreaterThan(0.5);
    expect(falling).toBeLessThan(0.8);
    for (const samples of runs) {
      expect(samples[15].trueLowestHz).toBe(50);
      expect(nadirOf(samples.slice(0, 120))).toBe(nadirOf(samples));
      expect(samples[300].trueLowestHz).toBeGreaterThan(49.4);
    }
  });

  it.each([
    ["shedding", 1, 0],
    ["the links", 0, 1],
  ])("is saved in 99 of 100 scenarios by %s alone, ordered 1.1 s after the event", (_, shed, link) => {
    expect(safeShare(300, [26], [50, shed, link])).toBeGreaterThanOrEqual(0.99);
  });

  it("survives a minute of every control at its bound", () => {
    expect(safeShare(40, [26], [574, 1, 1])).toBe(1);
  });

  it("is within 0.5 mHz and 0.0001 pu of a step twenty times finer, and within 0.05 mHz at the nadir", () => {
    const fine = createGridPlant({ ...BUILT_IN_GRID, integrationSeconds: 0.005 });
    for (const seed of seeds(9)) {
      const scenario = { seed, shift: seed % 2 ? { inertia: 0.8, governorTime: 1.25 } : undefined };
      const control = [
        [0, 0],
        [0.15, 0],
        [0, 0.15],
      ][seed % 3];
      const [ours, truth] = [plant, fine].map((each) => runStages(each, scenario, [26], [174, ...control]));
      const gap = (read) => largestGap(ours.flatMap(read), truth.flatMap(read));
      expect(gap((sample) => sample.frequencyHz)).toBeLessThan(5e-4);
      expect(gap((sample) => sample.voltagesPu)).toBeLessThan(1e-4);
      expect(Math.abs(nadirOf(ours) - nadirOf(truth))).toBeLessThan(5e-5);
    }
  });
});
