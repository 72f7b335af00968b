export type { RunEvent, SessionOptions } from "./options.js";
export { serveQueue, type WorkerOptions } from "./queue/serve-queue.js";
export { type Session, type TaskRun, withSession } from "./session.js";
export type { ScenarioTask, Task } from "./task.js";
