import type { Role } from "../columns/roles.js";

/** One column of a file. */
export interface ChannelSummary {
  /** From 1, as options count. */
  readonly number: number;
  readonly name: string;
  /** How to name it in options: by its name, or by its number if it shares its name or has none. */
  readonly column: string | number;
  /** The unit that the file states. */
  readonly unit: string | null;
  /** What it is read as, or else what its name suggests. */
  readonly role: Role | null;
  readonly min: number | null;
  readonly max: number | null;
  /** Rows in which it has no number. Null for columns of text and time. */
  readonly missing: number | null;
  /** The earliest time in any event at which it is not 0, if it is 0 at the start of all. */
  readonly leavesZeroSeconds: number | null;
}

/** A time with no readings. */
export interface Gap {
  readonly event: string | null;
  /** The line, row or sample after it. */
  readonly line: number;
  readonly fromSeconds: number;
  readonly toSeconds: number;
}

/** A fall of the frequency, as the detector of `@drefc/stream` finds it. */
interface Disturbance {
  readonly onsetSeconds: number;
  readonly onsetTime: string | null;
  /** The steepest fall over half a second, or over one step if that is longer. It is negative. */
  readonly rocofHzPerSecond: number;
}

/**
 * How a file is read. Null marks what it does not have or does not settle. Times are those of the file, except
 * that dates and times of day count from the event's first row. The nadir, the disturbance and the trace are
 * those of the event that falls lowest.
 */
export interface Inspection {
  readonly file: string;
  readonly form: string;
  readonly rows: number;
  readonly events: number;
  /** The values of the event column. Empty where the file is one event. */
  readonly eventIds: readonly string[];
  readonly channels: readonly ChannelSummary[];
  /** The numbers of the columns that were used. */
  readonly eventColumn: number | null;
  readonly timeColumns: readonly number[];
  readonly frequencyColumns: readonly number[];
  readonly timeReading: string;
  /** Whether the times are dates or times of day. */
  readonly absoluteTime: boolean;
  /** The date and time of the first row: in UTC if the file gives a zone, and otherwise as written. */
  readonly startTime: string | null;
  readonly startSeconds: number;
  readonly endSeconds: number;
  /** When a COMTRADE record was triggered. */
  readonly triggerSeconds: number | null;
  /** The usual time between rows. */
  readonly stepSeconds: number | null;
  readonly samplesPerSecond: number | null;
  readonly evenSteps: boolean;
  readonly repeatedStamps: number;
  readonly gapCount: number;
  /** The first twenty. */
  readonly gaps: readonly Gap[];
  readonly frequencyUnit: string | null;
  /** Whether the file holds the difference from nominal. */
  readonly deviation: boolean;
  readonly nominalHz: number | null;
  readonly nadirHz: number | null;
  readonly peakHz: number | null;
  /** The last reading of the last event. */
  readonly finalHz: number | null;
  readonly nadirPu: number | null;
  readonly peakPu: number | null;
  readonly nadirEvent: string | null;
  readonly nadirSeconds: number | null;
  readonly nadirTime: string | null;
  readonly disturbance: Disturbance | null;
  /** The earliest and the latest onset of the deepest fall, among the events in which a fall is detected, and how many those are. */
  readonly onsets: {
    readonly count: number;
    readonly earliestSeconds: number;
    readonly latestSeconds: number;
  } | null;
  /** The lowest and highest reading in each of some equal spans of time, for a plot. In per unit without `nominalHz`. */
  readonly trace: {
    readonly fromSeconds: number;
    readonly spanSeconds: number;
    readonly ranges: readonly (readonly [low: number, high: number] | null)[];
  } | null;
  /** What must be answered before the frequency can be read. */
  readonly question: string | null;
  /** What was inferred beyond doubt. */
  readonly notes: readonly string[];
  /** What was assumed, mended or left out. */
  readonly warnings: readonly string[];
}

/**
 * Receives what an inspection reads. `event` is the value of the event column, and times are those of the inspection.
 */
export interface InspectionListener {
  /** Each reading of the frequency that counts: in Hz, or in per unit where the nominal frequency is unknown. */
  reading?(event: string | undefined, timeSeconds: number, frequency: number): void;
  /** After an event's last reading. `onsetSeconds` is that of its deepest fall, if it has one. */
  end?(event: string | undefined, onsetSeconds: number | undefined): void;
}
