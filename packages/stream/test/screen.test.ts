import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createMonitor } from "../src/index.js";
import { dip, GRID, series } from "./series.js";

const ONSET = 30;
const noisePu = series(9, () => -50, { noiseHz: 0.0005, seed: 2 });

/** A trip at 3 s, with noise and a step of the voltage. */
function trip(deviationHz = dip(3, 0.4), seed = 1) {
  return series(9, deviationHz, { noiseHz: 0.001, seed }).map((frequencyHz, i) => ({
    timeSeconds: i / 10,
    frequencyHz,
    voltagesPu: [(i > ONSET ? 0.98 : 1) + noisePu[i]],
  }));
}

function watch(samples, options = {}, onTick = () => undefined) {
  const monitor = createMonitor({ ...GRID, windowSamples: 11, voltageCount: 1, ...options });
  const kinds = [];
  const ticks = samples.flatMap((sample) => {
    const result = monitor.push(sample);
    kinds.push(...result.notices.map(({ kind }) => kind));
    result.ticks.forEach((tick) => onTick(tick, monitor));
    return result.ticks.map((tick) => ({ ...tick, heardAt: sample.timeSeconds }));
  });
  return { ticks, kinds, hz: ticks.map(({ frequencyHz }) => frequencyHz.at(-1)) };
}

const CLEAN = watch(trip());
const change = (samples, test, edit) =>
  samples.map((sample, i) => (test(i) ? { ...sample, ...edit(sample) } : sample));
const without = (samples, from, to) => samples.filter((_, i) => i < from || i > to);
const furthest = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe("a clean event", () => {
  it("passes unchanged, and only its first samples wait, each for one more", () => {
    expect([CLEAN.kinds, CLEAN.hz]).toEqual([[], trip().map(({ frequencyHz }) => frequencyHz)]);
    const waits = CLEAN.ticks.map(({ heardAt, timeSeconds }) => Math.round(10 * (heardAt - timeSeconds)));
    expect(waits).toEqual(waits.map((_, i) => (i === ONSET + 1 ? 1 : 0)));
    expect(CLEAN.ticks.every(({ trusted, onsetSeen }) => trusted && onsetSeen)).toBe(true);
  });

  it("keeps the one-sample jump and the swings of a meter at a bus", () => {
    const bus = (t) => (t > 3 ? dip(3, 0.3)(t) + 0.08 * Math.sin(5 * (t - 3)) - (t < 3.15 ? 0.18 : 0) : 0);
    const { kinds, hz, ticks } = watch(trip(bus));
    expect([kinds, hz]).toEqual([[], trip(bus).map(({ frequencyHz }) => frequencyHz)]);
    expect(ticks.slice(ONSET + 8).filter(({ heardAt, timeSeconds }) => heardAt > timeSeconds + 0.01)).toEqual(
      [],
    );
  });

  describe("whose voltages dip for a sample or two, as under fast exciters,", () => {
    const dipping = (at, dipsPu, voltageCount) => {
      const samples = trip().map((sample, i) => ({
        ...sample,
        voltagesPu: [1, 1.1, 0.8]
          .slice(0, voltageCount)
          .map((share) => 1 + noisePu[i] - share * (dipsPu[i - at] ?? 0)),
      }));
      return watch(samples, { voltageCount }).kinds;
    };

    it("keeps that dip", () => {
      expect(dipping(ONSET + 1, [0.033, 0.009, -0.005, -0.003], 3)).toEqual([]);
      expect(dipping(ONSET + 1, [0.03], 3)).toEqual([]);
      expect(dipping(ONSET + 1, [0.033, 0.012, -0.002], 1)).toEqual([]);
    });

    it("does not keep one that the frequency does not bear out, or that is too deep", () => {
      expect(dipping(ONSET + 8, [0.03], 3)).toEqual(["spike"]);
      expect(dipping(ONSET + 1, [0.4], 3)).toEqual(["spike"]);
    });
  });

  it("from a meter that rounds to 1 mHz is not taken for frozen", () => {
    for (let seed = 1; seed <= 20; seed++) {
      const rounded = trip(undefined, seed).map(({ timeSeconds, frequencyHz }) => ({
        timeSeconds,
        frequencyHz: frequencyHz.toFixed(3),
      }));
      expect(watch(rounded.slice(0, 50), { voltageCount: 0 }).kinds).toEqual([]);
    }
  });

  it("is not moved by jitter in its stamps", () => {
    const jittered = trip().map((sample, i) => ({
      ...sample,
      timeSeconds: sample.timeSeconds + 0.008 * Math.sin(i * i),
    }));
    expect(watch(jittered).hz.slice(10)).toEqual(CLEAN.hz.slice(10));
  });
});

describe("one wild reading", () => {
  const size = (least, most) =>
    fc
      .tuple(fc.constantFrom(-1, 1), fc.double({ min: least, max: most, noNaN: true }))
      .map(([sign, by]) => sign * by);

  it("of the frequency is replaced to within a few mHz, wherever it falls", () => {
    fc.assert(
      fc.property(fc.integer({ min: 20, max: 50 }), size(0.3, 7), (at, offHz) => {
        const { hz, kinds, ticks } = watch(
          change(
            trip(),
            (i) => i === at,
            ({ frequencyHz }) => ({ frequencyHz: frequencyHz + offHz }),
          ),
        );
        expect([kinds, ticks[at].bridged, ticks[at].trusted]).toEqual([["spike"], true, true]);
        expect(furthest(hz, CLEAN.hz)).toBeLessThan(0.005);
      }),
      { seed: 1 },
    );
  });

  it("as small as 40 mHz is found in a steady fall", () => {
    for (let at = ONSET + 4; at < 50; at++) {
      for (const offHz of [-0.04, 0.04]) {
        const { hz } = watch(
          change(
            trip(),
            (i) => i === at,
            ({ frequencyHz }) => ({ frequencyHz: frequencyHz + offHz }),
          ),
        );
        expect(furthest(hz, CLEAN.hz), `${offHz} Hz at ${at}`).toBeLessThan(0.005);
      }
    }
  });

  it("among the first samples of a stream does not hide a later one", () => {
    const twice = change(
      trip(),
      (i) => i === 3 || i === 38,
      ({ frequencyHz }) => ({ frequencyHz: frequencyHz + 0.09 }),
    );
    expect(furthest(watch(twice).hz.slice(4), CLEAN.hz.slice(4))).toBeLessThan(0.005);
  });

  it("of a voltage is replaced, and the frequency beside it is kept", () => {
    fc.assert(
      fc.property(fc.integer({ min: 20, max: 50 }), size(0.07, 0.7), (at, offPu) => {
        const { hz, ticks } = watch(
          change(
            trip(),
            (i) => i === at,
            ({ voltagesPu }) => ({ voltagesPu: [voltagesPu[0] + offPu] }),
          ),
        );
        expect(hz).toEqual(CLEAN.hz);
        expect(Math.abs(ticks[at].voltagesPu.at(-1)[0] - trip()[at].voltagesPu[0])).toBeLessThan(0.003);
      }),
      { seed: 1 },
    );
  });

  it.each([5, 10, 12, 60])(
    "starts no event at %i samples a second, with jitter, even beside a lost sample",
    (rate) => {
      for (const lost of [-1, 19, 21]) {
        const samples = Array.from({ length: 60 }, (_, i) => ({
          timeSeconds: i / rate + 0.005 * Math.sin(i * i),
          frequencyHz: i === 20 ? 48 : 50,
        }));
        const { ticks, hz } = watch(without(samples, lost, lost), { voltageCount: 0 });
        expect([ticks.filter(({ event }) => event), Math.min(...hz)]).toEqual([[], 50]);
      }
    },
  );

  it("is not leant on to mend the one before it", () => {
    for (const [first, second] of [
      [2, 1],
      [0.3, 0.2],
      [0.3, 2],
      [-1, 0.2],
      [1, -3],
    ]) {
      const pair = change(
        trip(() => 0),
        (i) => i === 20 || i === 21,
        ({ timeSeconds, frequencyHz }) => ({
          frequencyHz: frequencyHz - (timeSeconds === 2 ? first : second),
        }),
      );
      expect(furthest(watch(pair).hz, Array(91).fill(50)), `${first}, ${second}`).toBeLessThan(0.005);
    }
  });

  it("that stays is a leap, across which nothing is trusted", () => {
    const { kinds, ticks } = watch(
      change(
        trip(() => 0),
        (i) => i >= 20,
        ({ frequencyHz }) => ({ frequencyHz: frequencyHz - 2 }),
      ),
    );
    expect(kinds).toEqual(["leap"]);
    expect(ticks.slice(19, 32).map(({ trusted }) => trusted)).toEqual([
      true,
      ...Array(10).fill(false),
      true,
      true,
    ]);
    expect(ticks[22]).toMatchObject({
      event: { number: 1 },
      onsetSeen: false,
      trend: { rateHzPerSecond: expect.closeTo(0, 1) },
    });
  });
});

describe("wild readings that lie on a line", () => {
  const lowered = (samples, at, offsHz) =>
    samples.map((sample, i) => ({ ...sample, frequencyHz: sample.frequencyHz - (offsHz[i - at] ?? 0) }));

  it("do not confirm each other, in the quiet or in a fall", () => {
    const places = fc.oneof(fc.integer({ min: 10, max: ONSET - 3 }), fc.integer({ min: ONSET + 6, max: 60 }));
    const steps = fc.double({ min: 0.05, max: 3, noNaN: true });
    fc.assert(
      fc.property(places, steps, fc.constantFrom(-1, 1), (at, stepHz, sign) => {
        const { hz, ticks } = watch(lowered(trip(), at, [sign * stepHz, 2 * sign * stepHz]));
        expect(furthest(hz, CLEAN.hz)).toBeLessThan(0.008);
        expect([ticks[at + 2].bridged, ticks[at + 2].trusted]).toEqual([true, true]);
      }),
      { seed: 1 },
    );
  });

  it("are dropped for as long on a fast feed", () => {
    const fast = Array.from({ length: 200 }, (_, i) => ({ timeSeconds: i / 50, frequencyHz: 50 }));
    const { hz } = watch(lowered(fast, 100, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]), { voltageCount: 0 });
    expect(Math.min(...hz)).toBeCloseTo(50, 9);
  });

  it("are believed at the third, so a fall of 2 Hz/s is whole 0.3 s after its onset", () => {
    const steep = trip(dip(3, 2)).map((sample) => ({ ...sample, voltagesPu: [1] }));
    const { kinds, hz, ticks } = watch(steep);
    expect([kinds, hz]).toEqual([[], steep.map(({ frequencyHz }) => frequencyHz)]);
    expect(ticks[ONSET + 3].heardAt).toBe(steep[ONSET + 3].timeSeconds);
  });
});

describe("a step of the clock", () => {
  it.each([3600, 5, 0.73, -0.35, -1, -5.02])(
    "by %d s loses nothing, at any sample of the window",
    (stepSeconds) => {
      for (let at = ONSET + 1; at <= ONSET + 11; at++) {
        const { ticks, hz } = watch(
          change(
            trip(),
            (i) => i >= at,
            ({ timeSeconds }) => ({ timeSeconds: timeSeconds + stepSeconds }),
          ),
        );
        expect(hz, `at ${at}`).toEqual(CLEAN.hz);
        expect(ticks[45]).toMatchObject({ bridged: false, trusted: true, event: CLEAN.ticks[45].event });
        expect([ticks[45].timeSeconds, ticks[45].elapsedSeconds]).toEqual([
          expect.closeTo(4.5 + stepSeconds, 5),
          expect.closeTo(4.5, 9),
        ]);
      }
    },
  );

  it.each([5, 0.5, -0.5])("by %d s loses nothing at 120 samples a second either", (stepSeconds) => {
    const fast = series(108, (t) => dip(3, 0.4)(t / 12), { noiseHz: 0.001 }).map((frequencyHz, i) => ({
      timeSeconds: i / 120,
      frequencyHz,
    }));
    const options = { voltageCount: 0 };
    const clean = watch(fast, options);
    for (const at of [380, 430, 475, 580]) {
      const { hz, ticks } = watch(
        change(
          fast,
          (i) => i >= at,
          ({ timeSeconds }) => ({ timeSeconds: timeSeconds + stepSeconds }),
        ),
        options,
      );
      expect(
        [ticks.slice(11).filter(({ bridged }) => bridged).length, furthest(hz, clean.hz) < 1e-6],
        `at ${at}`,
      ).toEqual([0, true]);
    }
  });

  it.each([4, 0.6, -4])("by %d s lets no spike in at that sample", (stepSeconds) => {
    const stepped = change(
      trip(() => 0),
      (i) => i >= 20,
      ({ timeSeconds }) => ({ timeSeconds: timeSeconds + stepSeconds }),
    );
    const { hz } = watch(
      change(
        stepped,
        (i) => i === 20,
        ({ frequencyHz }) => ({ frequencyHz: frequencyHz - 0.16 }),
      ),
    );
    expect(Math.min(...hz)).toBeGreaterThan(49.99);
  });

  it("is not seen in two samples that come late", () => {
    const samples = trip();
    const { ticks, kinds } = watch([
      ...samples.slice(0, 36),
      samples[38],
      samples[36],
      samples[37],
      ...samples.slice(39),
    ]);
    expect(kinds).toEqual(["gap", "late", "late"]);
    expect(ticks.map(({ timeSeconds }) => timeSeconds)).toEqual(
      CLEAN.ticks.map(({ timeSeconds }) => timeSeconds),
    );
  });
});

describe("a hole", () => {
  const trustAt = ({ ticks }, seconds) => ticks.find(({ timeSeconds }) => timeSeconds === seconds);

  it.each([
    ["of two samples in a fall", 35, 36, { bridged: true, trusted: true, onsetSeen: true }],
    ["of five in a fall", 34, 38, { trusted: false, onsetSeen: true }],
    ["of 1.1 s over the onset", 28, 37, { trusted: false, onsetSeen: false }],
    ["of 0.8 s over the onset", 28, 34, { trusted: false, onsetSeen: false }],
    ["of 0.8 s in the quiet before it", 22, 28, { bridged: false, trusted: true, onsetSeen: true }],
  ])("%s leaves the window of the decision %4$j", (_, from, to, expected) => {
    expect(trustAt(watch(without(trip(), from, to)), 4.1)).toMatchObject(expected);
  });

  it.each([
    [30, 30],
    [31, 31],
    [30, 31],
  ])("from sample %i to %i keeps the onset, and the step of the voltage, sharp", (from, to) => {
    const { hz, ticks } = watch(without(trip(), from, to));
    expect(furthest(hz, CLEAN.hz)).toBeLessThan(0.006);
    expect(ticks[40].event).toEqual(CLEAN.ticks[40].event);
    expect(ticks[40].voltagesPu.slice(0, 2).flat()).toEqual([expect.closeTo(1, 2), expect.closeTo(0.98, 2)]);
  });

  it("of over a second ends at the first sample that goes on with the fall, and at no other", () => {
    const heardAt = (samples) => trustAt(watch(without(samples, 36, 46)), 4.7)?.heardAt;
    expect(heardAt(trip())).toBe(4.7);
    expect(
      heardAt(trip().map((sample, i) => (i === 47 ? { ...sample, frequencyHz: 49.2 } : sample))),
    ).not.toBe(4.7);
  });

  it("of two seconds is still what frozen values leave in the quiet, on a feed that never repeats", () => {
    const stuck = trip(() => 0).map((sample, i, all) =>
      i > 20 && i <= 40 ? { ...all[20], timeSeconds: i / 10 } : sample,
    );
    expect(watch(stuck).kinds.filter((kind) => kind === "frozen")).toHaveLength(20);
  });

  it("is what frozen values leave, and no tick is made of them", () => {
    const { frequencyHz, voltagesPu } = trip()[34];
    const frozen = watch(
      change(
        trip(),
        (i) => i > 34 && i < 41,
        () => ({ frequencyHz, voltagesPu }),
      ),
    );
    expect(frozen.kinds).toEqual([...Array(6).fill("frozen"), "gap"]);
    expect(frozen.ticks).toEqual(watch(without(trip(), 35, 40)).ticks);
  });

  it("in a feed without noise shows when the values thaw", () => {
    const samples = series(6, dip(3, 0.4)).map((hz, i) => ({
      timeSeconds: i / 10,
      frequencyHz: i < 40 ? 50 : hz,
    }));
    expect(trustAt(watch(samples, { voltageCount: 0 }), 4.5)).toMatchObject({
      trusted: false,
      onsetSeen: false,
    });
  });

  it("in the voltages alone ends the trust too", () => {
    expect(
      trustAt(
        watch(
          change(
            trip(),
            (i) => i > 33,
            () => ({ voltagesPu: [] }),
          ),
        ),
        4.1,
      ).trusted,
    ).toBe(false);
  });

  it("is what a dead bus leaves, whatever frequency it shows", () => {
    const dead = change(
      trip(() => 0),
      (i) => i >= 20,
      ({ timeSeconds }) => ({ frequencyHz: 50 - timeSeconds / 2, voltagesPu: [0.01] }),
    );
    const { ticks, kinds } = watch(dead);
    expect([ticks.length, new Set(kinds)]).toEqual([20, new Set(["dead-bus"])]);
  });
});

describe("after a dip", () => {
  const dipped = trip((t) => dip(3, 0.4)(t) - (t > 0.75 && t < 1.25 ? 0.04 : 0));
  const lastEvent = (idle) =>
    watch(dipped, {}, (tick, monitor) => tick.timeSeconds === 1.8 && monitor.rearm(idle)).ticks[40].event;

  it("a trip has an onset of its own, once the monitor is armed again", () => {
    expect(lastEvent(true)).toEqual({ number: 2, stepsSinceOnset: 10 });
    expect(lastEvent(false).number).toBe(1);
  });
});

it("the trend is that of the fall, and no single reading lowers it", () => {
  const fall = trip((t) => -0.3 * Math.max(0, t - 3));
  const trendOf = (samples) => watch(samples.slice(0, 46), { prompt: true }).ticks.at(-1).trend;
  const clean = trendOf(fall);
  expect(clean).toMatchObject({
    frequencyHz: expect.closeTo(49.55, 2),
    rateHzPerSecond: expect.closeTo(-0.3, 2),
  });
  for (let at = 35; at <= 45; at++) {
    for (const offHz of [-0.2, 0.2]) {
      const trend = trendOf(
        change(
          fall,
          (i) => i === at,
          ({ frequencyHz }) => ({ frequencyHz: frequencyHz + offHz }),
        ),
      );
      expect(trend.rateHzPerSecond).toBeGreaterThan(clean.rateHzPerSecond - 0.002);
      expect(trend.frequencyHz).toBeGreaterThan(clean.frequencyHz - 0.004);
    }
  }
});
