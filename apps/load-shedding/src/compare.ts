import { isSafe, type Outcome } from "@drefc/evaluation";
import { adaptPlant, type Plant, type Policy, runScenario, type Scenario } from "@drefc/plant";
import { baselineMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import { createDecider, type Decision, type MarginRule } from "./decider.js";
import { leastInHindsight } from "./hindsight.js";
import { oneShotPolicy } from "./one-shot-policy.js";
import { plantNeedsOf } from "./plant-needs.js";
import { runRelays } from "./relays.js";
import { priceOf } from "./resources.js";
import { triggerSettingsOf } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

/** Which methods a comparison runs. `none`, no control, always runs. */
export interface ComparisonOptions {
  /** Methods that use the controller with another margin, by name. Default: `baselineMargins`. */
  readonly margins?: Readonly<Record<string, MarginRule>>;
  /** Whether to run `relays` and `hindsight` too. Default: true. */
  readonly yardsticks?: boolean;
}

/** How each method fared in one scenario. */
export interface ScenarioComparison {
  readonly outcomes: Readonly<Record<string, Outcome>>;
  /** What the controller saw and decided. Both are missing when it detected no event. */
  readonly window?: MeasuredWindow;
  readonly decision?: Decision;
}

/** Prepares a function that runs every method on one scenario of a plant, with the same event and noise. */
export function createComparison(
  controller: Controller,
  { margins = baselineMargins(controller), yardsticks = true }: ComparisonOptions = {},
): (plant: Plant, scenario: Scenario) => Promise<ScenarioComparison> {
  const { resources, limitHz } = controller;
  const decider = createDecider(controller);
  const nothingMw = resources.map(() => 0);

  return async (anyPlant, scenario) => {
    const plant = adaptPlant(anyPlant, plantNeedsOf(controller));
    // Every one-shot method sees the same samples up to the decision, so the run without control finds them for all.
    let seen: { window: MeasuredWindow; samples: number } | undefined;
    const watch = oneShotPolicy(triggerSettingsOf(controller), (window, samples) => {
      seen = { window, samples };
      return nothingMw;
    });
    const none: Outcome = { ...(await runScenario(plant, scenario, watch)), totalMw: 0, cost: 0 };

    const runs = new Map([[String(nothingMw), none]]);
    const shed = async (shedMw: number[]): Promise<Outcome> => {
      const outcome = runs.get(String(shedMw)) ?? {
        ...(await runScenario(plant, scenario, shedAt(seen?.samples ?? Infinity, shedMw))),
        ...priceOf(resources, shedMw),
      };
      runs.set(String(shedMw), outcome);
      return outcome;
    };
    const amounts = (rule: MarginRule): number[] => {
      const decision = seen && decider.decide(seen.window, rule);
      return decision ? resources.map(({ name }) => decision.shedMw[name]) : nothingMw;
    };

    const outcomes: Record<string, Outcome> = {};
    for (const [method, rule] of Object.entries(margins)) outcomes[method] = await shed(amounts(rule));
    if (yardsticks) outcomes.relays = await runRelays(controller, plant, scenario);
    outcomes.none = none;
    if (yardsticks) {
      const guessMw = priceOf(resources, amounts({ marginHz: 0, scaled: false })).totalMw;
      const searched = seen ? await leastInHindsight(controller, shed, none, guessMw) : none;
      // A method may have split its shedding better than the search does.
      const safe = [...runs.values()].filter((outcome) => isSafe(outcome, limitHz));
      outcomes.hindsight = safe.sort((a, b) => a.totalMw - b.totalMw).at(0) ?? searched;
    }
    return seen ? { outcomes, window: seen.window, decision: decider.decide(seen.window) } : { outcomes };
  };
}

function shedAt(samples: number, shedMw: number[]): Policy {
  return ({ length }) =>
    length < samples ? { holdSamples: samples - length } : { shedMw, holdSamples: Infinity };
}
