import { describe, expect, it } from "vitest";
import { radiusOf } from "../src/index.js";

// Box and Muller's transform of an even lattice: 400 errors with a deviation of 20 mHz.
const errorsHz = Array.from(
  { length: 400 },
  (_, i) => 0.02 * Math.sqrt(-2 * Math.log((i + 0.5) / 400)) * Math.cos(2 * Math.PI * i * 0.6180339887),
);
const bootstrap = (events) => radiusOf({ radius: "bootstrap", seed: 1 }, events, 1);

describe("the radius of a study", () => {
  it("is its gamma, or is left to calibration", () => {
    expect(radiusOf({ gamma: 0, seed: 1 }, [], 1)).toEqual({ gamma: 0, gammaSource: "study" });
    expect(radiusOf({ seed: 1 }, [], 1)).toEqual({ gammaSource: "calibrated" });
  });

  it("is by the bootstrap what theory gives for a Gaussian, however many errors each event repeats", () => {
    // n·MW2²/σ² tends to Z₁² + Z₂²/2, whose 95th percentile is 4.6.
    const { gamma, gammaSource } = bootstrap(errorsHz.map((hz) => [hz]));
    expect(gammaSource).toBe("bootstrap");
    expect(Math.abs((400 * gamma) / 0.02 ** 2 - 4.6)).toBeLessThan(1.2);
    expect(bootstrap(errorsHz.map((hz) => [hz, hz, hz])).gamma / gamma).toBeCloseTo(1, 1);
  });
});
