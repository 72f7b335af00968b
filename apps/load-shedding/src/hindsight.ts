import { isSafe, type Outcome } from "@drefc/evaluation";
import { type Policy, traceScenario } from "@drefc/plant";
import { HINDSIGHT, leastInHindsight } from "@drefc/rivals";
import { judgeRun, priceOf, type Yardstick } from "@drefc/workflow";
import { baselineMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import { createDecider, type MarginRule } from "./decider.js";
import { oneShotPolicy } from "./one-shot-policy.js";
import { triggerSettingsOf } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

/** The search, and one run for each of the five margins. */
export const HINDSIGHT_RUNS = HINDSIGHT.runs + 5;

/** The least safe shedding that a search finds, or that one of these margins gives, which may split it better. */
export function prepareHindsight(
  controller: Controller,
  rules: readonly MarginRule[] = Object.values(baselineMargins(controller)),
): ReturnType<Yardstick<Controller>["prepare"]> {
  const { resources, limitHz } = controller;
  const decider = createDecider(controller);
  return async (plant, scenario) => {
    let seen: { window: MeasuredWindow; samples: number } | undefined;
    const watch = oneShotPolicy(triggerSettingsOf(controller), (window, samples) => {
      seen = { window, samples };
      return resources.map(() => 0);
    });
    const judge = async (policy: Policy): Promise<Omit<Outcome, "totalMw" | "cost">> => {
      const { trace, ...run } = await traceScenario(plant, scenario, policy);
      return { ...run, ...judgeRun(plant.description, controller, trace) };
    };
    const none = { ...(await judge(watch)), totalMw: 0, cost: 0 };
    if (!seen || isSafe(none, limitHz)) return none;
    const { window, samples } = seen;
    const tried: Outcome[] = [];
    const shed = async (shedMw: number[]): Promise<Outcome> => {
      const run = await judge(({ length }) =>
        length < samples ? { holdSamples: samples - length } : { shedMw, holdSamples: Infinity },
      );
      return tried[tried.push({ ...run, ...priceOf(resources, shedMw) }) - 1];
    };
    for (const { shedMw } of rules.map((rule) => decider.decide(window, rule)))
      await shed(resources.map(({ name }) => shedMw[name]));
    const guessMw = decider.decide(window, { marginHz: 0, scaled: false }).totalMw;
    const searched = await leastInHindsight(controller, shed, none, guessMw);
    const safe = tried.filter((outcome) => isSafe(outcome, limitHz));
    return safe.sort((a, b) => a.totalMw - b.totalMw).at(0) ?? searched;
  };
}
