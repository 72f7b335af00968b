import type { DetectorOptions } from "@drefc/stream";
import type { Column, ColumnOptions, ReadOptions } from "../options.js";

/** One event on a uniform time grid, in Hz, per unit and MW. */
export interface RecordedEpisode {
  /** The value in the event column, or the file's name without its extension. */
  readonly id: string;
  /** Where it came from, for messages: `train.csv, event 17`. */
  readonly place: string;
  /** The time of sample 0. Dates and times of day count from the event's first row. */
  readonly startSeconds: number;
  readonly stepSeconds: number;
  /** The last sample before the disturbance shows. */
  readonly eventIndex: number;
  /** The sample at the moment of decision: `actAfterSeconds` after the event. */
  readonly decisionIndex: number;
  readonly frequencyHz: readonly number[];
  /** By sample, then by channel. */
  readonly voltagesPu: readonly (readonly number[])[];
  /** By sample, then by resource or link. An input holds from its sample until the next. */
  readonly inputsMw: readonly (readonly number[])[];
}

/** An event that was read, or the reason why it was not. */
export type EpisodeOutcome = { readonly id: string; readonly file: string } & (
  | { readonly status: "read"; readonly episode: RecordedEpisode }
  | { readonly status: Failure["status"]; readonly message: string }
);

/** Why an event cannot be used: it ends too early, it has no disturbance, or its rows are at fault. */
export interface Failure {
  readonly status: "short" | "quiet" | "faulty";
  readonly message: string;
}

/** How to cut recordings into episodes. */
export interface EpisodeOptions extends ReadOptions {
  readonly nominalHz: number;
  readonly columns: ColumnOptions;
  /** From the event to the moment of decision. A whole number of steps. */
  readonly actAfterSeconds: number;
  /** Default: that of the first event, but no finer than 0.1 s or a fifth of `actAfterSeconds`. */
  readonly stepSeconds?: number;
  /** Default: where the detector of `@drefc/stream` finds the event. */
  readonly eventAtSeconds?: number;
  readonly detection?: DetectorOptions["detection"];
  /** The longest time between readings that is bridged. Default: 0.5 s, or four steps if that is longer. */
  readonly maxGapSeconds?: number;
  /** How much is kept before the event and after it. Default: 30 s and 120 s. */
  readonly beforeSeconds?: number;
  readonly afterSeconds?: number;
  /** The columns of the control inputs. */
  readonly inputs?: readonly Column[];
  /** End each episode at its moment of decision, with nothing later having any effect on it. */
  readonly untilDecision?: boolean;
  /** The level of each voltage in other recordings, which picks the rating of one in kV. */
  readonly usualVoltagesPu?: readonly number[];
}
