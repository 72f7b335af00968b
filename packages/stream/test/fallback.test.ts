import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createFallback, createMonitor, shareOut } from "../src/index.js";
import { GRID } from "./series.js";

/** An undamped system, in which each MW lifts the frequency by 0.002·sin(t / 2) Hz. */
const riseHz = (seconds) => 0.002 * Math.sin(Math.max(0, seconds) / 2);
const OPTIONS = {
  ...GRID,
  limitHz: 49,
  riseHzPerMw: Array.from({ length: 40 }, (_, step) => riseHz((step + 1) / 10)),
};
const tickOf = (frequencyHz, rateHzPerSecond, elapsedSeconds = 0) => ({
  elapsedSeconds,
  frequencyHz: [frequencyHz],
  trend: { frequencyHz, rateHzPerSecond, ageSeconds: 0 },
});

/** Runs the rule alone on a loss at 2 s, from a moment on. */
function run(lossMw, fromSeconds) {
  const [monitor, fallback] = [
    createMonitor({ ...GRID, windowSamples: 2, voltageCount: 0 }),
    createFallback(OPTIONS),
  ];
  const moves = [[2, -lossMw]];
  let [shedMw, nadirHz] = [0, 50];
  for (let step = 0; step < 60; step++) {
    const timeSeconds = step / 10;
    const frequencyHz = moves.reduce((hz, [at, mw]) => hz + mw * riseHz(timeSeconds - at), 50);
    nadirHz = Math.min(nadirHz, frequencyHz);
    const tick = monitor.push({ timeSeconds, frequencyHz }).ticks.at(-1);
    const moreMw = tick ? fallback(tick, shedMw).moreMw : 0;
    if (timeSeconds < fromSeconds || moreMw === 0) continue;
    moves.push([timeSeconds + 0.1, moreMw]);
    shedMw += moreMw;
  }
  return { shedMw, nadirHz };
}

describe("the fallback rule", () => {
  it("is the formula that it states", () => {
    // T is 0.002 ÷ (0.002·sin ½), and it aims 8 % of the room above the limit.
    const depthHz = Math.hypot(0.5, 0.5 / Math.sin(0.5));
    expect(createFallback(OPTIONS)(tickOf(49.5, -0.5), 0)).toEqual({
      projectedHz: expect.closeTo(50 - depthHz, 3),
      marginHz: 0.08,
      moreMw: expect.closeTo((Math.sqrt(depthHz ** 2 - 0.25) - Math.sqrt(0.92 ** 2 - 0.25)) / 0.002, 0),
    });
  });

  it("holds the limit, and sheds nothing for a loss that the system rides through", () => {
    expect(run(400, 3).shedMw).toBe(0);
    for (const lossMw of [520, 600, 750, 900]) {
      const { nadirHz, shedMw } = run(lossMw, 3);
      expect(nadirHz, `${lossMw} MW`).toBeGreaterThan(49);
      expect(nadirHz, `${lossMw} MW took ${shedMw}`).toBeLessThan(49.2);
    }
  });

  it("does not buy twice what has not had time to show", () => {
    const fallback = createFallback(OPTIONS);
    const { moreMw } = fallback(tickOf(49.5, -0.5), 0);
    expect(fallback(tickOf(49.5, -0.5, 0.1), moreMw).moreMw).toBe(0);
    expect(fallback(tickOf(49.5, -0.5, 2), moreMw).moreMw).toBe(moreMw);
  });

  it.each([
    ["a steep dip near nominal", 49.9, -3],
    ["a low frequency that rises", 49.02, 0.01],
    ["a slow drift with room left", 49.2, -0.02],
  ])("asks nothing for %s", (_, hz, rate) => {
    expect(createFallback(OPTIONS)(tickOf(hz, rate), 0).moreMw).toBe(0);
  });

  it("answers a slow drift before the limit, and follows a limit that moves", () => {
    expect(createFallback(OPTIONS)(tickOf(49.03, -0.02), 0).moreMw).toBeGreaterThan(20);
    expect(createFallback(OPTIONS)(tickOf(49.5, -0.02), 0, 49.5).moreMw).toBeGreaterThan(20);
  });

  it("refuses a limit above nominal", () => {
    expect(() => createFallback({ ...OPTIONS, limitHz: 51 })).toThrow(/limitHz must be under nominalHz/);
  });
});

describe("sharing out", () => {
  it("goes by cost, and passes on what one cannot give", () => {
    const givers = [
      { mw: 0, mostMw: 100, cost: 1 },
      { mw: 10, mostMw: 100, cost: 2 },
    ];
    expect([90, 180, 500].map((mw) => shareOut(mw, givers))).toEqual([
      [60, 40],
      [100, 90],
      [100, 100],
    ]);
  });

  it("gives at least what is asked or all there is, in whole blocks, and takes nothing back", () => {
    const giver = fc
      .record({
        blocks: fc.nat(4),
        mostMw: fc.nat(200),
        cost: fc.integer({ min: 1, max: 9 }),
        stepMw: fc.constantFrom(undefined, 15, 40),
      })
      .map(({ blocks, ...rest }) => ({ ...rest, mw: blocks * (rest.stepMw ?? 7) }));
    fc.assert(
      fc.property(fc.nat(600), fc.array(giver, { minLength: 1, maxLength: 5 }), (moreMw, givers) => {
        const added = shareOut(moreMw, givers).map((mw, i) => mw - givers[i].mw);
        const room = givers.map(({ mw, mostMw, stepMw = 1 }) => Math.max(0, mostMw - (mostMw % stepMw) - mw));
        const sum = (list) => list.reduce((total, mw) => total + mw, 0);
        expect(added.every((mw, i) => mw >= 0 && mw <= room[i] + 1e-9 && !(mw % givers[i].stepMw))).toBe(
          true,
        );
        expect(sum(added)).toBeGreaterThan(Math.min(moreMw, sum(room)) - 1e-6);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
