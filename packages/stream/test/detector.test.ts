import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDetector, detectEvents } from "../src/index.js";
import { dip, GRID, series } from "./series.js";

const onsets = (hz, options = GRID) => detectEvents(hz, options).map(({ onsetIndex }) => onsetIndex);

describe("the onset", () => {
  it("is the same sample for small and large events under 1 mHz of noise", () => {
    fc.assert(
      fc.property(fc.double({ min: 0.12, max: 2, noNaN: true }), fc.nat(), (rate, seed) => {
        expect(onsets(series(8, dip(4, rate), { noiseHz: 0.001, seed }))).toEqual([40]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("is the sample before an event that starts between two samples", () => {
    expect(onsets(series(8, dip(4.07, 0.6), { noiseHz: 0.001 }))).toEqual([40]);
  });

  it("is the sample before a jump, and before a fall that a slow meter rounds off", () => {
    expect(onsets(series(8, (t) => (t > 4 ? -0.3 : 0)))).toEqual([40]);
    expect(onsets(series(6, (t) => (t > 4 ? -0.1 * (t - 4) ** 2 : 0)))).toEqual([40]);
  });

  it("is found on top of a drift", () => {
    const drifting = (t) => 0.03 - 0.004 * t + dip(12, 0.3)(t);
    expect(onsets(series(16, drifting, { noiseHz: 0.001 }))).toEqual([120]);
  });

  it("is found in a series with one sample a second", () => {
    const hz = [50.01, 50.012, 50.008, 50.01, 50.011, 49.86, 49.7, 49.6];
    expect(detectEvents(hz, { nominalHz: 50, stepSeconds: 1 })).toEqual([
      { onsetIndex: 4, detectedIndex: 5 },
    ]);
  });

  it("does not depend on any sample after the detection", () => {
    const hz = series(8, dip(4, 0.1), { noiseHz: 0.001 });
    const [event] = detectEvents(hz, GRID);
    expect(detectEvents(hz.slice(0, event.detectedIndex + 1), GRID)).toEqual([event]);
    expect(detectEvents(hz.slice(0, event.detectedIndex), GRID)).toEqual([]);
  });
});

describe("no event is seen in", () => {
  it("an hour of noise and slow drift", () => {
    expect(onsets(series(3600, (t) => 0.15 * Math.sin(t / 20), { noiseHz: 0.001 }))).toEqual([]);
  });

  it("one stray reading", () => {
    expect(onsets(series(10, (t) => (t === 5 ? -1 : t === 8 ? 1 : 0)))).toEqual([]);
  });

  it("an over-frequency and its return", () => {
    expect(onsets(series(40, dip(2, -1)))).toEqual([]);
  });
});

describe("the detector", () => {
  it("catches a slow fall by its depth", () => {
    const [event] = detectEvents(
      series(30, (t) => -0.021 * t),
      GRID,
    );
    expect(event.detectedIndex).toBe(97);
  });

  it("counts a second dip before recovery as the same event", () => {
    expect(onsets(series(30, (t) => dip(2, 0.6)(t) + dip(9, 0.6)(t)))).toEqual([20]);
  });

  it("re-arms after recovery", () => {
    expect(onsets(series(50, (t) => dip(2, 0.6)(t) + dip(40, 0.3)(t)))).toEqual([20, 400]);
  });

  it("keeps an event on while the frequency stays low, and sees a new fall once it has settled", () => {
    const detector = createDetector(GRID);
    const hz = series(70, (t) => -0.4 * Math.min(1, Math.max(0, t - 2)) + dip(60, 0.3)(t));
    const events = hz.map((value) => detector.push(value));
    expect(events[599]).toEqual({ number: 1, stepsSinceOnset: 579 });
    expect(events[700]).toEqual({ number: 2, stepsSinceOnset: 100 });
  });

  it("follows the study's thresholds", () => {
    const detection = { rateHzPerSecond: 1, dropHz: 0.8 };
    expect(onsets(series(10, dip(2, 0.6)), { ...GRID, detection })).toEqual([]);
  });

  it("refuses NaN and bad settings by name", () => {
    expect(() => detectEvents([50, NaN], GRID)).toThrow(/frequency of NaN/);
    expect(() => createDetector({ ...GRID, stepSeconds: 0 })).toThrow(/stepSeconds/);
    expect(() => createDetector({ ...GRID, detection: { dropHZ: 1 } })).toThrow(/Did you mean "dropHz"/);
  });
});
