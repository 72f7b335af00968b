import type { Plan, RegulatedRun } from "@drefc/dc-regulation";
import { prepareMethodRuns } from "../dc/method-runs.js";
import type { ScenarioTask } from "../run/task.js";

/** A whole run, with the forecast and the margins of each tick. */
export interface TracedRegulation extends Omit<RegulatedRun, "plans"> {
  readonly plans: readonly Pick<Plan, "timeSeconds" | "predictedHz" | "marginsHz">[];
}

/** Gives the curves of a scenario under each of `{ regulator, methods }`. */
export function prepare(payload: unknown): ScenarioTask<Record<string, TracedRegulation>> {
  return prepareMethodRuns(payload, (run) => ({
    ...run,
    plans: run.plans.map(({ timeSeconds, predictedHz, marginsHz }) => ({
      timeSeconds,
      predictedHz,
      marginsHz,
    })),
  }));
}
