/**
 * Every task that a worker can run. A module's `prepare` validates its JSON payload, once in each
 * worker, and gives the function that runs one scenario.
 */
export const TASKS = {
  simulate: () => import("./simulate.js"),
  "shed-evaluate": () => import("./shed-evaluate.js"),
  "shed-run": () => import("./shed-run.js"),
  "dc-evaluate": () => import("./dc-evaluate.js"),
  "dc-survey": () => import("./dc-survey.js"),
  "dc-trace": () => import("./dc-trace.js"),
  "reproduce-record": () => import("./reproduce-record.js"),
  "reproduce-dc": () => import("./reproduce-dc.js"),
} as const;
