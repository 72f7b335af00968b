import type { RecordedEpisode } from "./episodes/episode.js";
import type { RecordedAction } from "./episodes/read-actions.js";

/** @deprecated Use `RecordedEpisode`. `@drefc/koopman` has another `Episode`. */
export type Episode = RecordedEpisode;
/** @deprecated Use `RecordedAction`. `@drefc/plant` has another `Action`. */
export type Action = RecordedAction;
