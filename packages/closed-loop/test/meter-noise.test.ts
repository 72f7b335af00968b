import { expect, it } from "vitest";
import { withMeterNoise } from "../src/meter-noise.js";

const study = { seed: 1 };
const times = Array.from({ length: 4000 }, (_, step) => step / 10);
const exact = {
  frequencyHz: times.map((t) => 50 - 0.5 * Math.sin(t / 3)),
  voltagesPu: times.map(() => [1]),
  inputsMw: times.map((t) => [100 * Math.SQRT2 * Math.sin(t / 5), t % 20 < 10 ? 0 : 100]),
};

function added(after, read) {
  const [now, before] = [after, exact].map(read);
  return Math.sqrt(now.reduce((sum, value, step) => sum + (value - before[step]) ** 2, 0) / now.length);
}

it("gives exact curves a meter's noise, and roughens a smooth set point but not one that steps", () => {
  const [noisy] = withMeterNoise([exact], study);
  expect(added(noisy, (event) => event.frequencyHz) / 0.001).toBeCloseTo(1, 1);
  expect(added(noisy, (event) => event.voltagesPu.flat()) / 0.0005).toBeCloseTo(1, 1);
  expect(added(noisy, (event) => event.inputsMw.map((row) => row[0]))).toBeCloseTo(1, 1);
  expect(added(noisy, (event) => event.inputsMw.map((row) => row[1]))).toBe(0);
});

it("leaves alone what is noisy already, and adds only what a noisier meter has more", () => {
  const measured = withMeterNoise([exact], study);
  expect(withMeterNoise(measured, study)).toBe(measured);
  const [noisier] = withMeterNoise(measured, { seed: 2, regulation: { frequencyNoiseHz: 0.002 } });
  expect(added(noisier, (event) => event.frequencyHz) / 0.002).toBeCloseTo(1, 1);
});
