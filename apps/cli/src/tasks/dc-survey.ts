import { type SupportNeed, surveyScenario } from "@drefc/dc-regulation";
import type { ScenarioTask } from "../run/task.js";

/** Finds how much support a scenario needs, and how soon. It takes no payload. */
export function prepare(): ScenarioTask<SupportNeed | null> {
  return surveyScenario;
}
