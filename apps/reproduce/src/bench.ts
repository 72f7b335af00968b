import type { Regulator } from "@drefc/dc-regulation";
import type { FailedScenario, Outcome } from "@drefc/evaluation";
import type { Controller, MarginRule, ShedTypes } from "@drefc/load-shedding";
import type { PlantDescription, Scenario } from "@drefc/plant";
import type { Study } from "@drefc/study";
import type { RegulatorTrial } from "./regulation/trial.js";

/** What came of some scenarios: a value for each that gave a result, and the others. */
export interface BenchRun<Value> {
  readonly values: readonly Value[];
  readonly failed: readonly FailedScenario[];
}

/** All that the experiments ask of a plant. `createBench` makes one from a session. */
export interface Bench {
  readonly description: PlantDescription;
  /** Whether a scenario may run on past the description's `durationSeconds`. */
  readonly extensible: boolean;
  /** Hears what the experiments do next. */
  announce(step: string): void;
  /** Simulates training events of this length with exciting inputs, and gives their study. */
  record(control: "shed" | "dc", events: number, durationSeconds: number): Promise<Study>;
  /** Runs each scenario under the controller with each of these margins, and without control as `none`. */
  compareMargins(
    controller: Controller,
    margins: Readonly<Record<string, MarginRule>>,
    scenarios: readonly Scenario[],
  ): Promise<BenchRun<ShedTypes["detail"] & { readonly outcomes: Readonly<Record<string, Outcome>> }>>;
  /** Runs `createRegulatorTrials` on each scenario. */
  compareRegulators(
    regulators: Readonly<Record<string, Regulator>>,
    scenarios: readonly Scenario[],
  ): Promise<BenchRun<Readonly<Record<string, RegulatorTrial>>>>;
}
