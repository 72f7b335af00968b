export type { RecordedEpisode, EpisodeOptions, EpisodeOutcome } from "./episodes/episode.js";
export { type RecordedAction, type ActionOptions, readActions } from "./episodes/read-actions.js";
export { type EpisodeReading, readEpisodes } from "./episodes/read-episodes.js";
export { inspectRecording } from "./inspect/inspect-recording.js";
export type { ChannelSummary, Inspection, InspectionListener } from "./inspect/inspection.js";
export { MOST_EPISODE_SAMPLES } from "./limits.js";
export { listRecordings } from "./list-files.js";
export {
  type Column,
  type ColumnOptions,
  columnsSchema,
  type FormatOptions,
  formatSchema,
  type ReadOptions,
  type UnitOptions,
  unitsSchema,
} from "./options.js";
export { readTable, type TableColumn } from "./read-table.js";
export { formatCsvRow } from "./write-csv.js";
export * from "./deprecated.js";
