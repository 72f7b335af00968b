import type { Channel } from "../columns/channel.js";
import type { Source } from "../source.js";
import type { Clock } from "../time/clock.js";
import type { EventColumn } from "./event-column.js";
import type { SeriesCheck } from "./series.js";

/** What to read of a file. */
export interface Selection {
  readonly source: Source;
  readonly clock: Clock;
  readonly event: EventColumn | undefined;
  readonly channels: readonly Channel[];
  readonly series: SeriesCheck;
  /** A row with no time is padding if it has no value here. */
  readonly frequency: Channel | undefined;
}
