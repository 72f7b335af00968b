import type { Outcome } from "@drefc/evaluation";
import {
  adaptPlant,
  type Measurement,
  type Plant,
  type Scenario,
  type Trace,
  traceScenario,
} from "@drefc/plant";
import type { Notice } from "@drefc/stream";
import { judgeRun } from "./judge-run.js";
import { plantNeedsOf, type SavedController } from "./saved.js";

/** What the workflow reads of an action. Amounts are by name, and hold until the next action. */
export interface LiveAction {
  /** `insufficient` is counted as an alarm. */
  readonly status?: string;
  /** A new number starts a new event, whose shedding adds to that of the events before. */
  readonly event?: number;
  /** The total shed so far in this event. */
  readonly shedMw?: Readonly<Record<string, number>>;
  readonly linkMw?: Readonly<Record<string, number>>;
  readonly unfamiliar?: boolean;
}

/** A controller on a stream of measurements. A `plan` is whatever it worked out for its actions. */
export interface LiveController<Plan = unknown> {
  push(sample: Measurement): {
    readonly actions: readonly LiveAction[];
    readonly notices?: readonly Notice[];
    readonly plan?: Plan;
  };
}

/** How a live object fared. `totalMw` and `cost` are those of the loads, or of the links if it has no loads. */
export interface LiveOutcome extends Outcome {
  /** Whether there was any action, and any with that status or flag. */
  readonly acted: boolean;
  readonly insufficient: boolean;
  readonly unfamiliar: boolean;
  /** The peak of the links' total support, and its cost in MW²·s. */
  readonly linkPeakMw: number;
  readonly linkCost: number;
  readonly energyMwh: number;
  /** How far the total support moved, up and down together. One rise and one withdrawal make twice the peak. */
  readonly travelMw: number;
}

/** One scenario under a live object. */
export interface LiveRun<Plan = unknown> {
  readonly outcome: LiveOutcome;
  readonly trace: Trace;
  readonly plans: readonly Plan[];
}

/**
 * Runs a scenario in closed loop: each sample goes to `live`, and its actions to the plant. Without it nothing acts.
 * The run is judged by the controller's criteria.
 */
export async function runLive<Plan>(
  plant: Plant,
  scenario: Scenario,
  controller: SavedController,
  live?: LiveController<Plan>,
): Promise<LiveRun<Plan>> {
  const { resources = [], links = [] } = controller;
  const plans: Plan[] = [];
  const flags = { acted: false, insufficient: false, unfamiliar: false };
  let earlierMw = resources.map(() => 0);
  let [shedMw, event]: [number[], number?] = [earlierMw];

  const { trace, ...run } = await traceScenario(
    adaptPlant(plant, plantNeedsOf(controller)),
    scenario,
    (history) => {
      if (!live) return { holdSamples: Infinity };
      // The plant's sample also holds the true frequency, which the controller must not see.
      const { timeSeconds, frequencyHz, voltagesPu } = history[history.length - 1];
      const { actions, plan } = live.push({ timeSeconds, frequencyHz, voltagesPu });
      if (plan !== undefined) plans.push(plan);
      const inputs: { shedMw?: number[]; linkMw?: number[] } = {};
      for (const action of actions) {
        flags.acted = true;
        flags.insufficient ||= action.status === "insufficient";
        flags.unfamiliar ||= action.unfamiliar === true;
        if (action.event !== event) [earlierMw, event] = [shedMw, action.event];
        if (action.linkMw && links.length > 0)
          inputs.linkMw = links.map(({ name }) => action.linkMw?.[name] ?? 0);
        if (!action.shedMw || resources.length === 0) continue;
        inputs.shedMw = shedMw = resources.map(({ name, maxMw }, load) =>
          Math.max(shedMw[load], Math.min(maxMw, earlierMw[load] + (action.shedMw?.[name] ?? 0))),
        );
      }
      return inputs;
    },
  );
  const support = measureSupport(controller, trace);
  const price =
    resources.length > 0
      ? priceOf(resources, shedMw)
      : { totalMw: support.linkPeakMw, cost: support.linkCost };
  return {
    outcome: { ...run, ...judgeRun(plant.description, controller, trace), ...price, ...support, ...flags },
    trace,
    plans,
  };
}

/** The total of some shedding, and its cost uᵀRu. */
export function priceOf(
  resources: readonly { readonly cost: number }[],
  shedMw: readonly number[],
): Pick<Outcome, "totalMw" | "cost"> {
  return {
    totalMw: shedMw.reduce((sum, mw) => sum + mw, 0),
    cost: shedMw.reduce((sum, mw, index) => sum + resources[index].cost * mw * mw, 0),
  };
}

function measureSupport(
  { links = [], reading: { stepSeconds } }: SavedController,
  { linkMw }: Trace,
): Pick<LiveOutcome, "linkPeakMw" | "linkCost" | "energyMwh" | "travelMw"> {
  const support = { linkPeakMw: 0, linkCost: 0, energyMwh: 0, travelMw: 0 };
  let beforeMw = 0;
  // The last sample's set points are in force for no time.
  for (const setPointsMw of linkMw.slice(0, -1)) {
    let sumMw = 0;
    links.forEach(({ cost }, link) => {
      const mw = setPointsMw[link];
      sumMw += mw;
      support.linkCost += cost * mw * mw * stepSeconds;
      support.energyMwh += (Math.abs(mw) * stepSeconds) / 3600;
    });
    support.linkPeakMw = Math.max(support.linkPeakMw, sumMw);
    support.travelMw += Math.abs(sumMw - beforeMw);
    beforeMw = sumMw;
  }
  return support;
}
