import type { Grid } from "../format/grid-schema.js";
import { positionOf, type ReducedNetwork } from "../network/reduce-network.js";

/**
 * Takes one sample, and gives the deviation of a bus's frequency in per unit.
 *
 * @param speedIntegral The integral so far of the centre of inertia's speed deviation, which turns the frame of the voltages.
 */
export type BusMeter = (speedIntegral: number) => number;

/**
 * The grid's frequency meter, if it has one. As a phasor measurement unit does, it divides the turn of a voltage
 * over a window by the window's length. So it sees the local swings, and reads a step in the angle as a brief jump.
 *
 * @param voltages The steady state, which the caller then updates in place.
 */
export function createBusMeter(
  { measurements: { frequencyMeter }, stepSeconds, nominalHz }: Grid,
  network: ReducedNetwork,
  voltages: Float64Array,
): BusMeter | undefined {
  if (!frequencyMeter) return undefined;
  const at = 2 * positionOf(network, frequencyMeter.bus);
  const windowSteps = Math.max(1, Math.round(frequencyMeter.windowSeconds / stepSeconds));
  const leads = new Float64Array(windowSteps);
  let [real, imaginary] = [voltages[at], voltages[at + 1]];
  let turned = 0;
  let samples = 0;
  return (speedIntegral) => {
    const [x, y] = [voltages[at], voltages[at + 1]];
    turned += Math.atan2(y * real - x * imaginary, x * real + y * imaginary);
    [real, imaginary] = [x, y];
    // How far the bus has run ahead of a clock at the nominal frequency, in seconds.
    const lead = speedIntegral + turned / (2 * Math.PI * nominalHz);
    const oldest = samples++ % windowSteps;
    const deviation = (lead - leads[oldest]) / (windowSteps * stepSeconds);
    leads[oldest] = lead;
    return deviation;
  };
}
