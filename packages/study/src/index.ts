export { resourceSchema } from "./control-fields.js";
export type { RecordedEvent } from "./recorded-event.js";
export { linkSchema } from "./regulation-fields.js";
export { parseStudy, readStudy, type Study } from "./study.js";
