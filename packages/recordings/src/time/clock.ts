import type { Channel } from "../columns/channel.js";
import type { Cell } from "../text/number.js";

/** Reads the time of each row of one file. */
export interface Clock {
  /** The columns that it reads. */
  readonly channels: readonly Channel[];
  /** How they are read, in words. */
  readonly reading: string;
  /** Whether they tell the date or time of day, so that each event counts from its own first row. */
  readonly absolute: boolean;
  /** Set where the rows are just counted. */
  readonly sampleSeconds?: number;
  /** Seconds from the clock's zero: NaN if the time is missing, and undefined if it is malformed. */
  read(cells: readonly Cell[]): number | undefined;
  /** The clock's zero in seconds since 1970, as far as the rows so far settle it. */
  epochSeconds(): number | undefined;
}
