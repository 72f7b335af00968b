import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createMonitor } from "../src/index.js";
import { dip, GRID, series } from "./series.js";

const OPTIONS = { ...GRID, windowSamples: 3, voltageCount: 1 };
const at = (timeSeconds, frequencyHz = 50, voltage = 1) => ({
  timeSeconds,
  frequencyHz,
  voltagesPu: [voltage],
});
const stream = (hz, from = 0) => hz.map((value, i) => at(from + i / 10, value));

function watch(samples, options = {}) {
  const monitor = createMonitor({ ...OPTIONS, ...options });
  const results = samples.map((sample) => monitor.push(sample));
  const ticks = results.flatMap((result) => result.ticks);
  const notices = results.flatMap((result) => result.notices);
  return {
    ticks,
    notices,
    kinds: notices.map(({ kind }) => kind),
    times: ticks.map((tick) => tick.timeSeconds),
  };
}

describe("a clean stream", () => {
  it("gives one tick a sample, with its exact window, padded at the start", () => {
    const { ticks, kinds } = watch([
      at(0, 50.01, 1.01),
      at(0.1, 50.02, 1.02),
      at(0.2, 50.03, 1.03),
      at(0.3, 50, 1),
    ]);
    expect(kinds).toEqual([]);
    expect(ticks.map(({ bridged }) => bridged)).toEqual([true, true, false, false]);
    expect(ticks[1].frequencyHz).toEqual([50.01, 50.01, 50.02]);
    expect(ticks[3]).toMatchObject({ frequencyHz: [50.02, 50.03, 50], voltagesPu: [[1.02], [1.03], [1]] });
  });

  it("may use the study's column names, numbers as text, and date-times", () => {
    const columns = { time: "t", frequency: "f", voltages: ["v"] };
    const rows = [
      { t: "2019-08-09T15:52:33.0Z", f: "50.01", v: 1.02 },
      { t: "2019-08-09 16:52:33.1+01:00", f: 50.02, v: "1.03" },
      { t: "2019-08-09 15:52:33.2", f: 50.03, v: 1.04 },
    ];
    const { ticks, kinds, times } = watch(rows, { columns });
    expect(kinds).toEqual([]);
    expect(times).toEqual([1565365953, 1565365953.1, 1565365953.2]);
    expect(ticks[2]).toMatchObject({
      frequencyHz: [50.01, 50.02, 50.03],
      voltagesPu: [[1.02], [1.03], [1.04]],
    });
  });

  it("may give the frequency as the weighted columns of a study", () => {
    const columns = { time: "t", frequency: ["a", { column: "b", weight: 3 }], voltages: ["v"] };
    expect(watch([{ t: 0, a: 49, b: 50, v: 1 }], { columns }).ticks[0].frequencyHz[2]).toBe(49.75);
  });

  it("ticks on time when its stamps jitter", () => {
    const monitor = createMonitor(OPTIONS);
    const counts = [0, 0.096, 0.207, 0.291, 0.4].map((time) => monitor.push(at(time)).ticks.length);
    expect(counts).toEqual([1, 1, 1, 1, 1]);
  });
});

describe("a fast stream", () => {
  it.each([25, 30, 60, 120])("at %i samples a second follows a ramp without lag", (rate) => {
    const { ticks, kinds } = watch(Array.from({ length: rate + 1 }, (_, i) => at(i / rate, 50 - i / rate)));
    expect(kinds).toEqual([]);
    expect(ticks).toHaveLength(11);
    for (const tick of ticks) expect(tick.frequencyHz[2]).toBeCloseTo(50 - tick.timeSeconds, 7);
  });

  it("damps a ripple that taking every tenth sample would turn into an offset", () => {
    const { ticks } = watch(Array.from({ length: 101 }, (_, i) => at(i / 100, 50 + 0.1 * (-1) ** i)));
    expect(Math.abs(ticks[10].frequencyHz[2] - 50)).toBeLessThan(0.03);
  });
});

describe("bad samples", () => {
  it("that are lost are bridged by a line, and mark each window that holds them", () => {
    const { ticks, kinds } = watch([...stream([50, 50, 50]), ...stream([50.3, 50.3, 50.3], 0.5)]);
    expect(kinds).toEqual(["gap"]);
    expect(ticks[5].frequencyHz).toEqual([expect.closeTo(50.1, 9), expect.closeTo(50.2, 9), 50.3]);
    expect(ticks.slice(2).map(({ bridged }) => bridged)).toEqual([false, true, true, true, true, false]);
  });

  it.each([
    ["repeated", at(0.2, 49)],
    ["repeated", at(0.1)],
    ["late", at(0.15, 49)],
    ["not-a-number", at(0.3, NaN)],
    ["not-a-number", at(0.3, null)],
    ["not-a-number", at(0.3, "")],
    ["implausible", at(0.3, 0)],
    ["implausible", at(0.3, 40)],
    ["malformed", at(NaN)],
    ["malformed", at(1.7e18)],
    ["malformed", "50.0"],
    ["malformed", null],
    ["clock-jump", at(9999, 49)],
  ])("that are %s change nothing: %j", (kind, bad) => {
    const clean = stream([50, 50, 50, 50.01, 50.02]);
    const { ticks, kinds } = watch(clean.toSpliced(3, 0, bad));
    expect(kinds).toEqual([kind]);
    expect(ticks).toEqual(watch(clean).ticks);
  });

  it("that lack a voltage keep their frequency, and hold the voltage", () => {
    const { ticks, kinds } = watch([at(0, 50, NaN), at(0.1, 50, 1.05), at(0.2, 50.01, 230)]);
    expect(kinds).toEqual(["voltage-held", "voltage-held"]);
    expect(ticks[2]).toMatchObject({ voltagesPu: [[1.05], [1.05], [1.05]], bridged: true });
    expect(ticks[2].frequencyHz[2]).toBe(50.01);
  });

  it("of any kind never throw, and give only finite windows", () => {
    const number = fc.oneof(fc.double({ min: 0, max: 4 }), fc.double({ min: 49, max: 51 }), fc.double());
    const sample = fc.record({
      timeSeconds: number,
      frequencyHz: number,
      voltagesPu: fc.array(number, { maxLength: 2 }),
    });
    const close = fc
      .tuple(fc.double({ min: 0, max: 3 }), fc.double({ min: 49, max: 51 }))
      .map(([t, f]) => at(t, f));
    fc.assert(
      fc.property(
        fc.array(fc.oneof(sample, close, close, fc.anything()), { maxLength: 80, size: "max" }),
        (samples) => {
          for (const { frequencyHz, voltagesPu } of watch(samples).ticks) {
            expect([...frequencyHz, ...voltagesPu.flat()].filter(Number.isFinite)).toHaveLength(6);
          }
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("a break in the stream", () => {
  const falling = series(4, dip(2, 0.6));

  it("keeps an event on, and counts the steps that it missed", () => {
    const { ticks, kinds } = watch([...stream(falling), ...stream([49.4, 49.4], 9)]);
    expect(kinds).toEqual(["clock-jump", "clock-jump"]);
    expect(ticks.at(-2)).toMatchObject({ timeSeconds: 9, restarted: true, frequencyHz: [49.4, 49.4, 49.4] });
    expect(ticks.at(-1).event).toEqual({ number: 1, stepsSinceOnset: 71 });
  });

  it("ends an event when the clock starts again at a normal frequency", () => {
    const { ticks } = watch([...stream(falling), ...stream(series(4, dip(1, 0.4), { noiseHz: 0.001 }))]);
    expect(ticks).toHaveLength(82);
    expect(ticks.at(-1).event).toEqual({ number: 2, stepsSinceOnset: 30 });
  });

  it("is seen in each of many recordings that start at the same time and frequency", () => {
    const recordings = [1, 1.01, 1.02, 1].flatMap((pu) => falling.map((hz, i) => at(i / 10, hz, pu)));
    const { ticks } = watch(recordings);
    expect(ticks).toHaveLength(recordings.length);
    expect(ticks.at(-1).event).toEqual({ number: 4, stepsSinceOnset: 20 });
  });

  it("is not seen in a feed that sends its last seconds again", () => {
    expect(watch([...stream(falling), ...stream(falling)]).ticks).toEqual(watch(stream(falling)).ticks);
  });
});
