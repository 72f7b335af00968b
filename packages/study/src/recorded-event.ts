import type { RecordedEpisode } from "@drefc/recordings";

/** One event on a uniform time grid, in Hz, per unit and MW. */
export type RecordedEvent = RecordedEpisode;
