import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { importPsse, traceTrip } from "../src/index.js";
import { largestGap } from "./small-grid.js";

const read = (name, options) =>
  importPsse(sharedPath(`psse/${name}/case.raw`), sharedPath(`psse/${name}/case.dyr`), {
    limitHz: 59.3,
    ...options,
  });

describe("public PSS/E cases", () => {
  it.each([
    ["four-bus", 32, 4],
    ["ieee39", 30, 39],
    ["npcc", 32, 140],
    ["wecc179", 32, 179],
    ["wecc240", 32, 243],
    ["activsg500", 23, 500],
    ["activsg2000", 33, 2000],
  ])(
    "%s balances as stored, has every model, and stays within 1 mHz for 20 s",
    async (name, layout, buses) => {
      const { grid, revision, mismatch } = await read(name);
      expect([revision, grid.network.buses.length]).toEqual([layout, buses]);
      expect(Math.hypot(mismatch.mw, mismatch.mvar)).toBeLessThan(5);
      expect(grid.imported.models.filter(({ treatment, mw }) => treatment === "ignored" && mw > 0)).toEqual(
        [],
      );
      expect(largestGap(Array(211).fill(60), traceTrip(grid).frequencyHz)).toBeLessThan(0.001);
    },
    120_000,
  );

  it("v35, which has neither dynamics nor a solution, imports with a loud warning of each", async () => {
    const { grid } = await importPsse(sharedPath("psse/v35/case.raw"), undefined, { limitHz: 59.3 });
    expect(grid.imported.warnings.filter((warning) => warning.startsWith("DO NOT RELY"))).toHaveLength(2);
  });

  it.each([
    ["four-bus", "102:SW", 0.005],
    ["npcc", "101:1", 0.03],
  ])("the trip of %s %s is within %d of its depth, in the nadir and in RMS", async (name, unit, share) => {
    const rows = readFileSync(sharedPath(`psse/${name}/trip-${unit.replace(":", "-")}.csv`), "utf8")
      .trim()
      .split("\n");
    const reference = rows.slice(1).map((row) => Number(row.split(",")[1]));
    const { grid } = await read(name, { loadModel: "impedance" });
    const { frequencyHz, nadirHz } = traceTrip(grid, { unit, seconds: (reference.length - 1) / 10 });
    const depth = 60 - Math.min(...reference);
    const squares = reference.slice(10).map((hz, at) => (hz - frequencyHz[at + 10]) ** 2);
    expect(Math.abs(60 - nadirHz - depth)).toBeLessThan(share * depth);
    expect(Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length)).toBeLessThan(
      share * depth,
    );
  });
});
