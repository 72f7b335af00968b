import type { Scenario } from "@drefc/plant";
import type { PlantIdentity } from "./plant-source.js";
import type { Assignment, ScenarioResult } from "./task.js";

/** Where scenarios run: on this machine's threads, or on workers behind a queue. */
export interface Backend {
  readonly plant: PlantIdentity;
  /** About how many scenarios run at once. */
  readonly width: number;
  /** Loads a task for this many scenarios, so that their pace can be told from the time to start. */
  prepare?(assignment: Assignment, scenarios: number): Promise<unknown>;
  /** Delivers exactly one result for each scenario, in any order. */
  run(
    assignment: Assignment,
    scenarios: readonly Scenario[],
    deliver: (index: number, result: ScenarioResult) => void,
  ): Promise<void>;
  /** Abandons any run, and frees everything. */
  close(): Promise<void>;
}
