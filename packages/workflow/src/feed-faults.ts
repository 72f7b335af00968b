import {
  type Evaluation,
  type FailedScenario,
  type MethodSummary,
  summariseOutcomes,
} from "@drefc/evaluation";
import type { Measurement, Plant, Scenario } from "@drefc/plant";
import { createFaultyFeed, detectEvents, FEED_FAULTS, type FeedFault } from "@drefc/stream";
import { type LiveController, type LiveOutcome, runLive } from "./live.js";
import type { SavedController } from "./saved.js";

/** The feed starts this long before the plant, so that a fault can strike well before the event. */
const LEAD_IN_SECONDS = 5;

export const FAULT_NAMES = Object.keys(FEED_FAULTS) as FeedFault[];

/** One controller on the same scenarios: its `methods` are the feed `clean`, and each fault. */
export type FeedEvaluation = Evaluation<
  MethodSummary & {
    readonly description: string;
    /** In how many scenarios the fallback rule chose an action. */
    readonly fellBack: number;
  }
>;

type FeedOutcome = LiveOutcome & { readonly fellBack?: boolean };

/** Runs a scenario with a fault between the plant and the controller. A run without control first finds its onset. */
export async function runThroughFault(
  plant: Plant,
  scenario: Scenario,
  controller: SavedController,
  live: LiveController,
  fault: FeedFault,
): Promise<FeedOutcome> {
  const { stepSeconds } = controller.reading;
  const { trace } = await runLive(plant, scenario, controller);
  const onset = detectEvents(trace.frequencyHz, controller.reading).at(0)?.onsetIndex ?? 0;
  const spoil = createFaultyFeed({
    faults: [fault],
    seed: scenario.seed,
    onsetSeconds: trace.timeSeconds[onset],
  });
  let fellBack = false;

  function push(sample: Measurement): ReturnType<LiveController["push"]> {
    const spoilt = spoil(sample);
    const { actions } = spoilt ? live.push(spoilt) : { actions: [] };
    fellBack ||= actions.some((action) => "fallback" in action);
    return { actions };
  }

  // The lead-in is the plant's own quiet, played back and forth. An action in it takes effect at the plant's start.
  const steps = Math.round(LEAD_IN_SECONDS / stepSeconds);
  const early = Array.from({ length: steps }, (_, index) => {
    const phase = (steps - index) % (2 * onset || 1);
    const row = Math.min(phase, 2 * onset - phase);
    const timeSeconds = trace.timeSeconds[0] - (steps - index) * stepSeconds;
    return push({ timeSeconds, frequencyHz: trace.frequencyHz[row], voltagesPu: trace.voltagesPu[row] })
      .actions;
  }).flat();
  const { outcome } = await runLive(plant, scenario, controller, {
    push: (sample) => ({ actions: [...early.splice(0), ...push(sample).actions] }),
  });
  return { ...outcome, fellBack };
}

/** The contenders of a comparison of feeds. */
export const FEEDS = Object.fromEntries([
  // It is run for the onsets in any case, and counts here so that the runs add up.
  ["none", { method: "none" }] as const,
  ["clean", { method: "drefc" }] as const,
  ...FAULT_NAMES.map((feedFault) => [feedFault, { method: "drefc", feedFault }] as const),
]);

/** Sums up a comparison of {@link FEEDS}. */
export function summariseFeeds(
  {
    values,
    failed,
  }: {
    readonly values: readonly Readonly<Record<string, FeedOutcome>>[];
    readonly failed: readonly FailedScenario[];
  },
  { limitHz, criteria, confidence }: SavedController,
): FeedEvaluation {
  const summary = summariseOutcomes(values, {
    methods: ["clean", ...FAULT_NAMES],
    limitHz,
    criteria,
    confidence,
    failed,
  });
  const descriptions: Readonly<Record<string, string>> = { clean: "No fault", ...FEED_FAULTS };
  const methods = Object.entries(summary.methods).map(([feed, figures]) => {
    const fellBack = values.filter((outcomes) => outcomes[feed].fellBack).length;
    return [feed, { ...figures, description: descriptions[feed], fellBack }] as const;
  });
  return { ...summary, methods: Object.fromEntries(methods) };
}
