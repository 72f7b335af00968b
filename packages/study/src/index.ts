export { resourceSchema } from "./control-fields.js";
export type { RecordedEvent } from "./recorded-event.js";
export { linkSchema, stagingSchema } from "./regulation-fields.js";
export { parseStudy, readStudy, type Study, studyJsonSchema } from "./study.js";
export { type DecisionEvent, readDecisionEvents } from "./decision-events.js";
export { type ReadingSettings, readingSettingsOf, readingSettingsSchema } from "./reading-settings.js";
export { readTrainingEvents, type TrainingEvents } from "./training-events.js";
export { type Draft, type DraftOptions, draftStudy } from "./draft-study.js";
export { resourceFaults } from "./resource-faults.js";
