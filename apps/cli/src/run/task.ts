import type { Plant, Scenario } from "@drefc/plant";
import type { TASKS } from "../tasks/task-table.js";

/** The work on one scenario. Its result is plain JSON, and depends only on the payload and the scenario. */
export type ScenarioTask<Result> = (plant: Plant, scenario: Scenario) => Promise<Result>;

export type TaskName = keyof typeof TASKS;

/** What the named task gives for each scenario. */
export type TaskResult<Name extends TaskName> = Awaited<
  ReturnType<ReturnType<Awaited<ReturnType<(typeof TASKS)[Name]>>["prepare"]>>
>;

/** A task with its payload. Both payload and results travel as JSON text, by thread, queue and file alike. */
export interface Assignment {
  readonly task: TaskName;
  readonly payloadJson: string;
}

/** What came of one scenario: the task's result, or why the plant gave none. */
export type ScenarioResult = { readonly json: string } | { readonly failure: string };

/** JSON text for a value. It refuses NaN and Infinity, which would silently turn into null. */
export function toJson(value: unknown, label: string): string {
  const text = JSON.stringify(value ?? null);
  if (text.includes("null")) {
    JSON.stringify(value, (key, field: unknown) => {
      if (typeof field === "number" && !Number.isFinite(field))
        throw new Error(`${label} has ${field} in "${key}".`);
      return field;
    });
  }
  return text;
}
