import { type ExcitationScale, USUAL_SCALE } from "@drefc/closed-loop";
import { type Plant, runScenario, type Scenario, traceScenario } from "@drefc/plant";
import { supportPolicy } from "./support-policy.js";

/** The share of the links' range that probes their effect. */
const PROBE_LEVEL = 0.1;
/** The excitation's highest level, in times the steady support that the hard events need. */
const HEADROOM = 3;
const [LEAST_LEVEL, LEAST_SECONDS, MOST_SECONDS] = [0.05, 0.5, 10];

/** What one scenario asks of the links. */
export interface SupportNeed {
  /** The steady support that would just hold the limit, as a share of the links' range. */
  readonly level: number;
  /** From the event's detection until the limit is crossed without support. */
  readonly seconds: number;
}

/** Runs a scenario without support and with a little. The result is null if it needs none, or none helps. */
export async function surveyScenario(plant: Plant, scenario: Scenario): Promise<SupportNeed | null> {
  const { limitHz, links } = plant.description;
  let detectedSeconds = 0;
  const watch = supportPolicy(plant.description, (timeSeconds) => {
    detectedSeconds = timeSeconds;
    return { holdSamples: Infinity };
  });
  const free = await traceScenario(plant, scenario, watch);
  if (free.nadirHz >= limitHz) return null;
  const linkMw = links.map(({ maxMw }) => PROBE_LEVEL * maxMw);
  const probed = await runScenario(
    plant,
    scenario,
    supportPolicy(plant.description, () => ({ linkMw, holdSamples: Infinity })),
  );
  if (probed.nadirHz <= free.nadirHz) return null;
  const crossing = free.trace.trueLowestHz.findIndex((hz) => hz < limitHz);
  return {
    level: Math.min(1, (PROBE_LEVEL * (limitHz - free.nadirHz)) / (probed.nadirHz - free.nadirHz)),
    seconds: free.trace.timeSeconds[crossing] - detectedSeconds,
  };
}

/**
 * Sizes the excitation on the hardest third of the surveyed scenarios that need support. Errors grow with the
 * size and the speed of the moves, so small training moves give margins that are too small, and large ones margins
 * that are too large.
 */
export function scaleExcitation(survey: readonly (SupportNeed | null)[]): ExcitationScale {
  const needs = survey.filter((need) => need !== null).sort((a, b) => b.level - a.level);
  if (needs.length === 0) return USUAL_SCALE;
  const hardest = needs.slice(0, Math.ceil(needs.length / 3));
  const mean = (key: keyof SupportNeed): number =>
    hardest.reduce((sum, need) => sum + need[key], 0) / hardest.length;
  return {
    level: Math.min(1, Math.max(LEAST_LEVEL, HEADROOM * mean("level"))),
    seconds: Math.min(MOST_SECONDS, Math.max(LEAST_SECONDS, mean("seconds"))),
  };
}
