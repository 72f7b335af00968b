import type { RegulationOutcome } from "@drefc/dc-regulation";
import { prepareMethodRuns } from "../dc/method-runs.js";
import type { ScenarioTask } from "../run/task.js";

/** Gives the outcome of a scenario under each of `{ regulator, methods }`. */
export function prepare(payload: unknown): ScenarioTask<Record<string, RegulationOutcome>> {
  return prepareMethodRuns(payload, ({ outcome }) => outcome);
}
