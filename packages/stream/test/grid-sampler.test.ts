import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createGridSampler } from "../src/index.js";

function resample(times, signal, extendTo) {
  const points = new Map();
  const sampler = createGridSampler({ originSeconds: 0, stepSeconds: 0.1 }, (index, [value]) =>
    points.set(index, value),
  );
  times.forEach((time, row) => sampler.push(time, [signal(time, row)]));
  if (extendTo !== undefined) sampler.extendTo(extendTo);
  return points;
}

const evenTimes = (rate, seconds) => Array.from({ length: rate * seconds + 1 }, (_, row) => row / rate);

describe("createGridSampler", () => {
  it("passes samples on the grid unchanged, from a negative start", () => {
    const values = [50.01, 49.7, 50.3, 49.123456789];
    const points = resample([-0.2, -0.1, 0, 0.1], (_, row) => values[row]);
    expect([...points]).toEqual(values.map((value, row) => [row - 2, value]));
  });

  it("has no lag on a ramp, however uneven the samples", () => {
    const intervals = fc.array(fc.double({ min: 0.001, max: 0.3, noNaN: true }), { minLength: 5 });
    fc.assert(
      fc.property(intervals, (steps) => {
        let time = 0;
        const points = resample(
          steps.map((step) => (time += step)),
          (at) => 60 - 0.5 * at,
        );
        const settled = [...points].slice(1);
        for (const [index, value] of settled) expect(value).toBeCloseTo(60 - 0.05 * index, 4);
      }),
      { seed: 1 },
    );
  });

  it.each([
    [10, 0.001],
    [9.7, 0.01],
    [20, 0.001],
    [25, 0.06],
    [50, 0.001],
  ])("keeps a ripple of %s Hz from aliasing: at most %s of it remains", (rippleHz, share) => {
    const points = resample(evenTimes(120, 5), (at) => 50 + Math.cos(2 * Math.PI * rippleHz * at));
    for (const [, value] of [...points].slice(4)) expect(Math.abs(value - 50)).toBeLessThan(share);
  });

  it("leaves the corner of a smooth, fast signal sharp", () => {
    const points = resample(evenTimes(200, 2), (at) => 50 - Math.max(0, at - 1));
    for (const [index, value] of points) expect(value).toBeCloseTo(50 - Math.max(0, index / 10 - 1), 6);
  });

  it("takes the first of two samples at a switching instant, and goes on from the second", () => {
    const values = [1, 1, 0.75, 0.25];
    expect([...resample([0, 0.1, 0.1, 0.3], (_, row) => values[row]).values()]).toEqual([
      1,
      1,
      expect.closeTo(0.5, 12),
      0.25,
    ]);
  });

  it("reaches a moment between two samples from the past alone", () => {
    const points = resample([0, 0.1, 0.2, 0.27], (at) => 50 - at, 0.3);
    expect(points.get(3)).toBeCloseTo(49.7, 9);
  });
});
