import { createExcitation } from "@drefc/closed-loop";
import {
  type Action,
  type Plant,
  type PlantDescription,
  type Policy,
  runScenario,
  type Scenario,
  sheddableMw,
  type TracedRun,
  traceScenario,
} from "@drefc/plant";
import { createDetector, detectionFor } from "@drefc/stream";
import { XSadd } from "ml-xsadd";
import { z } from "zod";

/** From an event's onset to its first decision, as in a study that does not say. */
const ACT_AFTER_SECONDS = 1;
/** The share of all load that probes its effect. */
const PROBE_SHARE = 0.1;
/** The share of events without a shot at the first decision, so that the model also sees a free fall. */
const FREE_SHARE = 0.15;
const MOST_LATER_SHOTS = 3;
/** A later shot's largest size over the first's, and how late it may come, in times the time to the nadir. */
const [LATER_SIZE, LATER_SPAN] = [0.4, 1.6];
/** Keeps these random numbers apart from those that a plant draws from the same seed. */
const SEED_SALT = 0x57a6ed;

export const needSchema = z.strictObject({ mw: z.number().positive(), seconds: z.number().positive() });

/** The single shot that an event needs, and the time from the first decision to its nadir without one. */
type Need = z.output<typeof needSchema>;

/** A policy that does nothing before the first decision, and calls `act` with the steps since then. */
function afterDecision(
  { nominalHz, limitHz, stepSeconds, actAfterSeconds = ACT_AFTER_SECONDS }: PlantDescription,
  act: (ageSteps: number, index: number) => Action,
): Policy {
  const detector = createDetector({
    nominalHz,
    stepSeconds,
    detection: detectionFor({ nominalHz, limitHz }),
  });
  let decisionIndex: number | undefined;
  return (history) => {
    const index = history.length - 1;
    const event = decisionIndex === undefined && detector.push(history[index].frequencyHz);
    if (event && event.stepsSinceOnset >= Math.round(actAfterSeconds / stepSeconds)) decisionIndex = index;
    return decisionIndex === undefined ? {} : act(index - decisionIndex, index);
  };
}

/** Runs a scenario without shedding and with a little. The result is null if it needs none, or none helps. */
export async function surveyScenario(plant: Plant, scenario: Scenario): Promise<Need | null> {
  const { description } = plant;
  let decisionIndex = 0;
  const shedding = (shedMw?: number[]): Policy =>
    afterDecision(description, (_, index) => {
      decisionIndex = index;
      return { shedMw, holdSamples: Infinity };
    });
  const free = await traceScenario(plant, scenario, shedding());
  if (free.nadirHz >= description.limitHz) return null;
  const probeMw = description.loads.map((load) => sheddableMw(load, PROBE_SHARE * load.maxMw));
  const probed = await runScenario(plant, scenario, shedding(probeMw));
  if (probed.nadirHz <= free.nadirHz) return null;
  return {
    mw:
      (probeMw.reduce((sum, mw) => sum + mw) * (description.limitHz - free.nadirHz)) /
      (probed.nadirHz - free.nadirHz),
    seconds:
      Math.max(1, free.trace.trueLowestHz.indexOf(free.nadirHz) - decisionIndex) * description.stepSeconds,
  };
}

/** The median need of the hardest third of the surveyed scenarios that need a shot, if any does. */
export function typicalNeed(survey: readonly unknown[]): Need | undefined {
  const needs = z
    .array(needSchema.nullable())
    .parse(survey)
    .filter((need) => need !== null);
  const ranked = (key: keyof Need, share: number): number =>
    needs.map((need) => need[key]).sort((a, b) => a - b)[Math.floor(share * needs.length)];
  return needs.length > 0 ? { mw: ranked("mw", 5 / 6), seconds: ranked("seconds", 1 / 2) } : undefined;
}

/** An amount that a load can shed. It is rounded up to a whole block if `chance`, in [0, 1), is high enough. */
function inBlocks(load: PlantDescription["loads"][number], mw: number, chance: number): number {
  const { stepMw } = load;
  return sheddableMw(load, stepMw ? Math.floor(mw / stepMw + chance) * stepMw : mw);
}

/**
 * Runs one scenario with a random first shot, up to three later ones and, if `withLinks`, random link moves. None
 * depends on the measurements, since feedback would let the model mistake a response to the frequency for an effect on it.
 */
export async function recordTraining(
  plant: Plant,
  scenario: Scenario,
  withLinks: boolean,
  need?: Need,
): Promise<TracedRun> {
  const { description } = plant;
  const { loads, links, stepSeconds } = description;
  const sumOf = (list: readonly { maxMw: number }[]): number =>
    list.reduce((sum, { maxMw }) => sum + maxMw, 0);
  const { mw, seconds } = need ?? { mw: PROBE_SHARE * sumOf(loads), seconds: 3 };
  const largestMw = Math.min(Math.max(mw, 0.03 * sumOf(loads)), 0.7 * sumOf(loads));
  const { random } = new XSadd((scenario.seed ^ SEED_SALT) >>> 0);
  const shots = new Map([[0, random() < FREE_SHARE ? 0 : largestMw * random() ** 1.5]]);
  for (let later = Math.floor((MOST_LATER_SHOTS + 1) * random()); later > 0; later--)
    shots.set(
      2 + Math.floor((LATER_SPAN * seconds * random() ** 1.5) / stepSeconds),
      LATER_SIZE * largestMw * random(),
    );
  const moveLinks = withLinks
    ? createExcitation(description, { level: (2 * largestMw) / sumOf(links), seconds: seconds / 4 }, random)
    : undefined;
  const ease = loads.reduce((sum, { cost }) => sum + 1 / cost, 0);
  let shedMw = loads.map(() => 0);

  const policy = afterDecision(description, (ageSteps) => {
    const shotMw = shots.get(ageSteps);
    // Each load strays from the cheapest split, which tells their effects apart.
    if (shotMw)
      shedMw = loads.map((load, index) =>
        Math.max(
          shedMw[index],
          inBlocks(load, shedMw[index] + (shotMw * (0.2 + 1.6 * random())) / load.cost / ease, random()),
        ),
      );
    const nextShot = Math.min(...[...shots.keys()].filter((age) => age > ageSteps));
    return moveLinks ? { shedMw, linkMw: moveLinks() } : { shedMw, holdSamples: nextShot - ageSteps };
  });
  return traceScenario(plant, scenario, policy);
}
