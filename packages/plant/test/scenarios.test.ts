import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { listScenarios, STANDARD_SHIFT } from "../src/index.js";

const seedsOf = (...args) => listScenarios(...args).map(({ seed }) => seed);
const runSeed = fc.oneof(fc.nat(2000), fc.maxSafeNat());

describe("listScenarios", () => {
  it("gives distinct 32-bit seeds across purposes, whatever the run seeds", () => {
    fc.assert(
      fc.property(runSeed, runSeed, (a, b) => {
        const seeds = [
          ...seedsOf("training", a, 200),
          ...seedsOf("calibration", b, 200),
          ...seedsOf("evaluation", a, 200),
        ];
        expect(new Set(seeds.map((seed) => seed >>> 0)).size).toBe(600);
        expect(seeds.every((seed) => seed === seed >>> 0)).toBe(true);
      }),
      { seed: 1 },
    );
  });

  it("shares no seed between runs", () => {
    const runs = [0, 1, 2, 1023, 1024, 1025, 2 ** 32, 2 ** 42, 2 ** 42 + 1];
    expect(new Set(runs.flatMap((run) => seedsOf("evaluation", run, 5000))).size).toBe(runs.length * 5000);
  });

  it("extends a shorter list, and keeps its seeds under a shift", () => {
    expect(listScenarios("evaluation", 3, 50, STANDARD_SHIFT).slice(0, 10)).toEqual(
      seedsOf("evaluation", 3, 10).map((seed) => ({ seed, shift: { inertia: 0.8, governorTime: 1.5 } })),
    );
  });

  it.each([
    [["test", 1, 1], /purpose is "test"/],
    [["training", -1, 1], /seed is -1/],
    [["training", 1, 1e9], /up to 1048576/],
  ])("refuses %j", (args, message) => {
    expect(() => listScenarios(...args)).toThrow(message);
  });
});
