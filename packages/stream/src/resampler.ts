import type { Sample } from "./read-sample.js";

/** A sample this early, as a share of the time between samples, still brings its tick. */
const JITTER = 0.25;
/** A time between samples above this many steps means that some were lost. */
export const GAP_STEPS = 1.5;

/** Receives each sample of the uniform grid, and whether it lies in a gap. */
export type OnStep = (sample: Sample, inGap: boolean) => void;

/**
 * Turns samples in order of time into a uniform series that starts at `first`, which is not passed on.
 *
 * A step's value is interpolated between its neighbours. Where three or more samples fell within the step,
 * it is the end of their least-squares line instead: that damps what would alias, and has no lag on a ramp.
 */
export function createResampler(
  first: Sample,
  stepSeconds: number,
): (sample: Sample, onStep: OnStep) => void {
  const channels = 1 + first.voltagesPu.length;
  const valueSums = new Float64Array(channels);
  const productSums = new Float64Array(channels);
  let count = 0;
  let timeSum = 0;
  let squareSum = 0;
  let previous = first;
  let step = 1;

  const dueSeconds = (): number => first.timeSeconds + step * stepSeconds;

  function gather(sample: Sample): void {
    const offset = sample.timeSeconds - dueSeconds();
    count++;
    timeSum += offset;
    squareSum += offset * offset;
    for (let channel = 0; channel < channels; channel++) {
      const value = valueOf(sample, channel);
      valueSums[channel] += value;
      productSums[channel] += value * offset;
    }
  }

  function valueAtStep(sample: Sample): Sample {
    const timeSeconds = Math.round(dueSeconds() * 1e6) / 1e6;
    const spread = count * squareSum - timeSum * timeSum;
    // Samples that came in one burst give no line worth extending.
    const fitted = count >= 3 && spread > (0.15 * count * stepSeconds) ** 2;
    const share = (dueSeconds() - previous.timeSeconds) / (sample.timeSeconds - previous.timeSeconds);
    const { frequencyHz, voltagesPu } = sample;
    if (!fitted && Math.abs(share - 1) < 1e-5) return { timeSeconds, frequencyHz, voltagesPu };
    const at = (channel: number): number =>
      fitted
        ? (valueSums[channel] * squareSum - productSums[channel] * timeSum) / spread
        : (1 - share) * valueOf(previous, channel) + share * valueOf(sample, channel);
    return { timeSeconds, frequencyHz: at(0), voltagesPu: voltagesPu.map((_, channel) => at(channel + 1)) };
  }

  return (sample, onStep) => {
    const intervalSeconds = sample.timeSeconds - previous.timeSeconds;
    const slackSeconds = JITTER * Math.min(stepSeconds, intervalSeconds);
    let used = false;
    while (sample.timeSeconds >= dueSeconds() - slackSeconds) {
      used = sample.timeSeconds <= dueSeconds() + slackSeconds;
      if (used && count > 0) gather(sample);
      onStep(valueAtStep(sample), !used && intervalSeconds > GAP_STEPS * stepSeconds);
      if (count > 0) {
        count = timeSum = squareSum = 0;
        valueSums.fill(0);
        productSums.fill(0);
      }
      step++;
    }
    if (!used) gather(sample);
    previous = sample;
  };
}

function valueOf(sample: Sample, channel: number): number {
  return channel === 0 ? sample.frequencyHz : sample.voltagesPu[channel - 1];
}
