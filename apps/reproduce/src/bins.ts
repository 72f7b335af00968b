import { extent } from "simple-statistics";

/** The paper does not give its bins. Every histogram here has this many, of equal width, over the sample's range. */
export const BIN_COUNT = 20;

/** The bins of a sample. */
export interface Bins {
  readonly width: number;
  readonly centres: readonly number[];
  /** The bin that holds a value of the sample. */
  indexOf(value: number): number;
}

/** Divides a sample's range into {@link BIN_COUNT} bins. */
export function binsOf(sample: number[]): Bins {
  const [low, high] = extent(sample);
  const width = (high - low) / BIN_COUNT;
  return {
    width,
    centres: Array.from({ length: BIN_COUNT }, (_, bin) => low + (bin + 0.5) * width),
    indexOf: (value) => Math.min(BIN_COUNT - 1, Math.floor((value - low) / width)),
  };
}

/** `count` evenly spaced points from `low` to `high`. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => low + ((high - low) * index) / (count - 1));
}
