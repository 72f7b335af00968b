import { describe, expect, it } from "vitest";
import { adaptPlant, checkPlant, traceScenario } from "../src/index.js";
import { createRampPlant, description } from "./ramp-plant.js";

const needs = { nominalHz: 50, stepSeconds: 0.1, voltages: ["a", "b"] };

describe("adaptPlant", () => {
  it("gives back a plant that already suits", () => {
    const plant = createRampPlant();
    expect(adaptPlant(plant, { ...needs, loads: ["x", "y"] })).toBe(plant);
  });

  it("matches by name, and leaves other inputs at zero", async () => {
    const plant = createRampPlant();
    const adapted = adaptPlant(plant, { ...needs, voltages: ["b", "a"], loads: ["y"], links: [] });
    const { trace } = await traceScenario(adapted, { seed: 1 }, () => ({
      shedMw: [30],
      holdSamples: Infinity,
    }));
    expect(plant.calls).toEqual([{ shedMw: [0, 30], linkMw: [0], steps: 30 }]);
    expect(new Set(trace.voltagesPu.map(String))).toEqual(new Set(["2,1"]));
  });

  it("keeps a dip and a collapse that fall between the samples of a slower controller", async () => {
    const plant = createRampPlant({ 4: { trueLowestHz: 46 }, 8: { collapse: "diverged" } });
    const run = await traceScenario(
      adaptPlant(plant, { ...needs, stepSeconds: 0.3 }),
      { seed: 1 },
      () => ({}),
    );
    expect(run).toMatchObject({
      nadirHz: 46,
      collapse: "diverged",
      trace: { timeSeconds: [0, 0.3, 0.6, 0.8] },
    });
  });
});

describe("checkPlant", () => {
  it.each([
    [{ nominalHz: 60 }, /for 60 Hz, and the plant runs at 50 Hz/],
    [{ stepSeconds: 0.25 }, /0.25 s, is not a whole multiple of the plant's, 0.1 s/],
    [{ stepSeconds: 0.02 }, /0.02 s, is not a whole multiple/],
    [{ voltages: ["c"], loads: ["w"] }, /no voltage "c". It has "a", "b".\n.*no load "w"/],
    [{ links: ["x"] }, /no link "x". It has "z"/],
  ])("names the mismatch in %j", (change, message) => {
    expect(() => checkPlant(description, { ...needs, ...change })).toThrow(message);
  });
});
