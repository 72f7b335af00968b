import {
  dcKind,
  parseRegulator,
  type Plan,
  type RegulationOutcome,
  type Regulator,
} from "@drefc/dc-regulation";
import type { Plant, Scenario } from "@drefc/plant";
import type { Task } from "@drefc/runner";
import { runLive } from "@drefc/workflow";
import { mapValues } from "../map-values.js";

/** A forecast this close to the limit plus its margin is held there by the plan. */
const BINDING_HZ = 1e-6;

/** One scenario under one regulator. */
export interface RegulatorTrial {
  readonly outcome: RegulationOutcome;
  /** The middle one of the plans that were held at the limit plus the margin, if any did. */
  readonly plan?: Pick<Plan, "age" | "pastErrorsHz" | "courseHz" | "predictedHz">;
}

/** Prepares a function that runs each of some regulators on one scenario, with the same event and noise. */
export function createRegulatorTrials(
  regulators: Readonly<Record<string, Regulator>>,
): (plant: Plant, scenario: Scenario) => Promise<Record<string, RegulatorTrial>> {
  const loops = Object.entries(regulators).map(([name, regulator]) => ({
    name,
    regulator,
    start: dcKind.prepareLive(regulator),
  }));
  return async (plant, scenario) => {
    const trials: Record<string, RegulatorTrial> = {};
    for (const { name, regulator, start } of loops) {
      const { outcome, plans } = await runLive(plant, scenario, regulator, start());
      const binding = plans.filter((plan) => binds(plan, regulator.limitHz));
      const plan = binding.at(binding.length >> 1);
      trials[name] = {
        outcome,
        plan: plan && {
          age: plan.age,
          courseHz: plan.courseHz,
          pastErrorsHz: plan.pastErrorsHz,
          predictedHz: plan.predictedHz,
        },
      };
    }
    return trials;
  };
}

/** {@link createRegulatorTrials} for threads and workers. */
export const regulatorTrialsTask: Task<Record<string, RegulatorTrial>> = {
  name: "reproduce-dc",
  module: import.meta.url,
  prepare: (payload) => createRegulatorTrials(mapValues(Object(payload), (saved) => parseRegulator(saved))),
};

function binds({ shortfallHz, predictedHz, marginsHz }: Plan, limitHz: number): boolean {
  return (
    shortfallHz === 0 && predictedHz.some((hz, step) => Math.abs(hz - limitHz - marginsHz[step]) < BINDING_HZ)
  );
}
