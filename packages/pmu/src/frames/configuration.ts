import type { FrameHead } from "./envelope.js";

/** Which fields of a station's data are floats and not 16-bit integers, and the form of its phasors. */
export interface DataFormat {
  readonly polar: boolean;
  readonly floatPhasors: boolean;
  readonly floatAnalogs: boolean;
  readonly floatFrequency: boolean;
}

/** The bits of the FORMAT word, from the lowest. */
export const FORMAT_BITS = ["polar", "floatPhasors", "floatAnalogs", "floatFrequency"] as const;

/** The components of a phasor, by their code in configuration 3. Codes 3 and 7 are reserved. */
export const COMPONENTS = ["zero", "positive", "negative", undefined, "a", "b", "c"] as const;

/** A voltage or a current that a station measures. */
export interface PhasorChannel {
  readonly name: string;
  readonly kind: "voltage" | "current";
  /** Volts or amperes for each count. Configurations 1 and 2 apply it to integers only, and 3 to floats too. */
  readonly scale: number;
  /** Configuration 3 only: what is subtracted from each angle. */
  readonly angleOffsetRadians?: number;
  /** Configuration 3 only: the sequence or the phase. */
  readonly component?: "zero" | "positive" | "negative" | "a" | "b" | "c";
  /** Configuration 3 only: the flags for resampling, filtering and the like, and the byte left to the user. */
  readonly modifications?: number;
  readonly userFlags?: number;
}

/** Any other number that a station sends. */
export interface AnalogChannel {
  readonly name: string;
  /** Configuration 3 gives value × scale + offset. In 1 and 2 the scale's meaning is the user's, and it is not applied. */
  readonly scale: number;
  readonly offset?: number;
  /** Configurations 1 and 2 only: 0 for a point on the wave, 1 for its RMS value and 2 for its peak. */
  readonly sampling?: number;
}

/** Sixteen bits of status. */
interface DigitalWord {
  /** One for each bit, from the lowest. */
  readonly names: readonly string[];
  /** Masks of the bits' normal state, and of those in use. */
  readonly normal: number;
  readonly valid: number;
}

/** What only configuration 3 says of a station. */
export interface StationDetails {
  /** 32 hexadecimal digits. */
  readonly globalId: string;
  /** Infinite when the place is not given. */
  readonly latitudeDegrees: number;
  readonly longitudeDegrees: number;
  readonly elevationMetres: number;
  /** `M` for measurement or `P` for protection. */
  readonly serviceClass: string;
  readonly windowMicroseconds: number;
  readonly groupDelayMicroseconds: number;
}

/** One PMU of a stream. */
export interface Station {
  readonly name: string;
  readonly id: number;
  /** 50 or 60. */
  readonly nominalHz: number;
  readonly format: DataFormat;
  readonly phasors: readonly PhasorChannel[];
  readonly analogs: readonly AnalogChannel[];
  readonly digitals: readonly DigitalWord[];
  /** Goes up by one at each change of configuration. */
  readonly changeCount: number;
  readonly details?: StationDetails;
}

/** How a stream's data frames are laid out. */
export interface ConfigurationFrame extends FrameHead {
  readonly type: "configuration";
  /** 1 lists all that a device could send. 2 describes what it does send, and 3 does so in more detail. */
  readonly level: 1 | 2 | 3;
  /** The counts of `fraction` in a second. */
  readonly timeBase: number;
  /** Frames a second or, if negative, seconds a frame. */
  readonly dataRate: number;
  readonly stations: readonly Station[];
}

/** The counts of a phasor's scale in one volt or ampere, in configurations 1 and 2. */
export const SCALE_COUNTS = 1e5;
/** The length of every name in configurations 1 and 2. */
export const NAME_BYTES = 16;
/** The index of the last part of a configuration 3 that is sent in several. */
export const LAST_PART = 0xffff;

/** The time from one data frame to the next. */
export function frameSeconds({ dataRate }: ConfigurationFrame): number {
  return dataRate > 0 ? 1 / dataRate : Math.max(1, -dataRate);
}
