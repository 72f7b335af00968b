import { expect, it } from "vitest";
import { mixtureLogCdf, mixtureLogSurvival, normalLogCdf, normalLogSurvival } from "../src/index.js";

const expectRelative = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-14);

// From mpmath at 400 digits; the first is −x²/2.
it.each([
  [-1e150, -5e299],
  [-1e5, -5000000012.431864],
  [-40, -804.6084420137538],
  [-38, -726.5572160188201],
  [-10, -53.23128515051247],
  [-5.7, -18.933112423224742],
  [-3, -6.607726221510349],
  [-0.7, -1.4189677615315315],
  [0, -Math.LN2],
  [0.6, -0.3205539719875189],
  [0.7, -0.2770239422771313],
  [3, -0.0013508099647481938],
  [10, -7.619853024160525e-24],
  [37, -5.725571222524577e-300],
])("gives log Φ(%d) = %d", (x, expected) => {
  expectRelative(normalLogCdf(x), expected);
  expectRelative(normalLogSurvival(-x), expected);
  expectRelative(mixtureLogCdf({ weights: [0.3, 0.7], means: [0, 0], stdDevs: [2, 2] }, 2 * x), expected);
});

it("gives a mixture's tails where they underflow", () => {
  const mixture = { weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 2] };
  expectRelative(mixtureLogCdf(mixture, -100), -1519.7291871171826);
  expectRelative(mixtureLogCdf(mixture, 3), -0.10668544334318501);
  expectRelative(mixtureLogSurvival(mixture, 200), -4520.275511290447);
});

it("has the limits of a distribution, and counts a point mass as below its own place", () => {
  expect([-Infinity, Infinity].map(normalLogCdf)).toEqual([-Infinity, 0]);
  const points = { weights: [0.25, 0.75], means: [0, 1], stdDevs: [0, 0] };
  expect([-1, 0, 1].map((x) => mixtureLogCdf(points, x))).toEqual([-Infinity, Math.log(0.25), 0]);
  expect([-1, 1].map((x) => mixtureLogSurvival(points, x))).toEqual([0, -Infinity]);
  expect(() => normalLogCdf(NaN)).toThrow("x must be a number");
});
