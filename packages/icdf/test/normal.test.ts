import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalCdf, normalPdf, normalQuantile, normalSurvival, normalUpperQuantile } from "../src/index.js";

/** The upper tail by a power series near 0 and by Laplace's continued fraction beyond: no shared coefficient. */
function referenceTail(x) {
  const density = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  if (x < 1) {
    let sum = 0;
    for (let term = x, odd = 3; sum + term !== sum; odd += 2)
      [sum, term] = [sum + term, (term * x * x) / odd];
    return 0.5 - density * sum;
  }
  let fraction = x;
  for (let depth = 1000; depth >= 1; depth--) fraction = x + depth / fraction;
  return density / fraction;
}

describe("the normal distribution", () => {
  it("has tails within 1e-14 of a series and a continued fraction, out to 37", () => {
    // Multiples of 1/64 square exactly, so the reference loses nothing in its exponent.
    for (let x = 0; x <= 37; x += 1 / 64) {
      expect(Math.abs(normalSurvival(x) / referenceTail(x) - 1)).toBeLessThan(1e-14);
      expect(normalCdf(-x)).toBe(normalSurvival(x));
      expect(normalCdf(x)).toBeCloseTo(1 - referenceTail(x), 15);
    }
  });

  it("has the density exp(−x²/2) / √(2π)", () => {
    for (const x of [0, -1, 2.5, 3.125, -30.03125])
      expect((normalPdf(x) * Math.sqrt(2 * Math.PI)) / Math.exp((-x * x) / 2)).toBeCloseTo(1, 14);
  });

  it("inverts its own tail from 1e-300 to one half", () => {
    const exponents = fc.oneof(
      fc.double({ min: 0.31, max: 300, noNaN: true }),
      fc.integer({ min: 31, max: 1500 }).map((n) => n / 100),
    );
    const inverts = fc.property(exponents, (exponent) => {
      const tail = 10 ** -exponent;
      const x = normalUpperQuantile(tail);
      expect(Math.abs(normalSurvival(x) / tail - 1)).toBeLessThan(2e-15 * (1 + x * x));
      expect(normalQuantile(tail)).toBe(-x);
    });
    fc.assert(inverts, { seed: 1, numRuns: 1000 });
  });

  it("reaches its limits", () => {
    expect([-Infinity, -1e200, 0, 1e200, Infinity].map(normalCdf)).toEqual([0, 0, 0.5, 1, 1]);
    expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
    expect([0, 0.5, 1].map(normalUpperQuantile)).toEqual([Infinity, 0, -Infinity]);
    expect(normalPdf(Infinity)).toBe(0);
    expect(normalQuantile(Number.MIN_VALUE)).toBeCloseTo(-38.4674, 4);
  });

  it("names the argument that it refuses", () => {
    for (const call of [normalCdf, normalSurvival, normalPdf]) {
      expect(() => call(NaN)).toThrow(new RangeError("x must be a number, but is NaN."));
      expect(() => call("1")).toThrow(TypeError);
    }
    expect(() => normalQuantile(95)).toThrow(/p must be a probability from 0 to 1, but is 95/);
    expect(() => normalUpperQuantile(-0.1)).toThrow(/^tail must/);
  });
});
