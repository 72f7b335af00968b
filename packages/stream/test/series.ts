import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";

export const GRID = { nominalHz: 50, stepSeconds: 0.1 };

/** Samples a deviation from 50 Hz every 0.1 s, with Gaussian noise. */
export function series(seconds, deviationHz, { noiseHz = 0, seed = 1 } = {}) {
  const noise = randomNormal.source(new XSadd(seed).random)(0, noiseHz);
  return Array.from({ length: Math.round(seconds * 10) + 1 }, (_, i) => 50 + deviationHz(i / 10) + noise());
}

/** A dip that starts at the given rate, is deepest after 3 s and then fades. */
export function dip(atSeconds, rateHzPerSecond) {
  return (t) => (t <= atSeconds ? 0 : -rateHzPerSecond * (t - atSeconds) * Math.exp(-(t - atSeconds) / 3));
}
