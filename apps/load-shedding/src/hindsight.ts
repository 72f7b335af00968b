import { isSafe, type Outcome } from "@drefc/evaluation";
import { runScenario } from "@drefc/plant";
import { priceOf, type Yardstick } from "@drefc/workflow";
import { baselineMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import { createDecider, type MarginRule } from "./decider.js";
import { oneShotPolicy } from "./one-shot-policy.js";
import type { Resource } from "./resources.js";
import { triggerSettingsOf } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

const TOLERANCE_HZ = 0.001;
const MOST_RUNS = 14;
/** The search, with one run to watch and one for each of the five margins. */
export const HINDSIGHT_RUNS = MOST_RUNS + 6;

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
    const none = { ...(await runScenario(plant, scenario, watch)), totalMw: 0, cost: 0 };
    if (!seen || isSafe(none, limitHz)) return none;
    const { window, samples } = seen;
    const tried: Outcome[] = [];
    const shed = async (shedMw: number[]): Promise<Outcome> => {
      const run = await runScenario(plant, scenario, ({ length }) =>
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

/**
 * The least shedding that holds the limit at the controller's own moment of decision, found by trying amounts on
 * the plant. It is split in inverse proportion to the resources' costs, and ignores blocks. When nothing holds
 * the limit, it is everything.
 *
 * @param shed Runs the scenario with these amounts.
 * @param none The run without control.
 * @param guessMw Where to start.
 */
async function leastInHindsight(
  { resources, limitHz }: { readonly resources: readonly Resource[]; readonly limitHz: number },
  shed: (shedMw: number[]) => Promise<Outcome>,
  none: Outcome,
  guessMw: number,
): Promise<Outcome> {
  const allMw = resources.reduce((sum, { maxMw }) => sum + maxMw, 0);
  let [short, previous] = [none, none];
  let enough: Outcome | undefined;
  let totalMw = Math.min(Math.max(guessMw, 0.02 * allMw), allMw);
  for (let run = 1; ; run++) {
    const latest = await shed(split(resources, totalMw));
    if (isSafe(latest, limitHz)) enough = latest;
    else if (totalMw >= allMw) return latest;
    else short = latest;
    if (enough) {
      const close =
        enough.nadirHz - limitHz <= TOLERANCE_HZ || enough.totalMw - short.totalMw <= 0.001 * allMw;
      if (close || run >= MOST_RUNS) return enough;
    }
    const slope = (latest.nadirHz - previous.nadirHz) / (latest.totalMw - previous.totalMw);
    const secantMw = latest.totalMw + (limitHz + TOLERANCE_HZ / 2 - latest.nadirHz) / slope;
    const inside = secantMw > short.totalMw && secantMw < (enough?.totalMw ?? allMw) && run < MOST_RUNS / 2;
    totalMw = inside ? secantMw : enough ? (short.totalMw + enough.totalMw) / 2 : allMw;
    previous = latest;
  }
}

/** The cheapest amounts with this total: equal marginal costs, up to each resource's size. */
function split(resources: readonly Resource[], totalMw: number): number[] {
  const shedMw = resources.map(() => 0);
  const fullFirst = [...resources.entries()].sort(([, a], [, b]) => a.maxMw * a.cost - b.maxMw * b.cost);
  let restMw = totalMw;
  fullFirst.forEach(([index, { maxMw, cost }], rank) => {
    const ease = fullFirst.slice(rank).reduce((sum, [, resource]) => sum + 1 / resource.cost, 0);
    shedMw[index] = Math.max(0, Math.min(maxMw, restMw / cost / ease));
    restMw -= shedMw[index];
  });
  return shedMw;
}
