import type { ConfigurationFrame, PhasorChannel, Station } from "./configuration.js";
import type { FrameHead } from "./envelope.js";

/** An RMS value in volts or amperes, and its angle. Both are NaN when the value is absent. */
export interface Phasor {
  readonly magnitude: number;
  readonly angleRadians: number;
}

/** What one station measured, in the order of its configuration. An absent value is NaN. */
export interface Measurement {
  /** The STAT word. `findQualityFault` says whether it lets the values be used. */
  readonly status: number;
  readonly frequencyHz: number;
  readonly rateHzPerSecond: number;
  readonly phasors: readonly Phasor[];
  readonly analogs: readonly number[];
  readonly digitals: readonly number[];
}

/** The measurements of one moment. */
export interface DataFrame extends FrameHead {
  readonly type: "data";
  /** One for each station of the configuration. */
  readonly measurements: readonly Measurement[];
}

/** The 16-bit integer that stands for no value. */
export const ABSENT = -0x8000;
/** The counts of an integer field in a hertz, a hertz a second and a radian. */
export const COUNTS = { frequency: 1000, rate: 100, angle: 10_000 } as const;

/** Volts or amperes for each unit of a phasor's field. */
export function scaleOf(level: number, { format }: Station, { scale }: PhasorChannel): number {
  return level === 3 || !format.floatPhasors ? scale : 1;
}

/** The length of one station's part of a data frame. */
export function stationBytes({ format, phasors, analogs, digitals }: Station): number {
  const measured = phasors.length * (format.floatPhasors ? 8 : 4) + (format.floatFrequency ? 8 : 4);
  return 2 + measured + analogs.length * (format.floatAnalogs ? 4 : 2) + 2 * digitals.length;
}

/** The length of the body of a data frame. */
export function dataBytes({ stations }: ConfigurationFrame): number {
  return stations.reduce((bytes, station) => bytes + stationBytes(station), 0);
}
