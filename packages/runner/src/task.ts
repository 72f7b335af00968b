import type { Plant, Scenario } from "@drefc/plant";

/** The work on one scenario. Its result is plain JSON, and depends only on the payload and the scenario. */
export type ScenarioTask<Result> = (plant: Plant, scenario: Scenario) => Promise<Result>;

/** Work that any thread or machine can do. Only its name and its payload travel. */
export interface Task<Result = unknown> {
  readonly name: string;
  /** The `import.meta.url` of a module that exports this task, or an object with it among its `tasks`. */
  readonly module: string;
  /** Validates the JSON payload, once in each thread, and gives the function that runs one scenario. */
  prepare(payload: unknown): ScenarioTask<Result>;
}

/** A task with its payload. Both payload and results travel as JSON text, by thread, queue and file alike. */
export interface Assignment {
  readonly task: Task;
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
