import {
  type Criteria,
  eventsNeeded,
  floorClearanceHz,
  type Outcome,
  settledSeconds,
} from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { RelayTable } from "@drefc/plant";
import { allowedMisses } from "@drefc/training";
import type { Rival, SavedController, Tuning, TuningTrials } from "@drefc/workflow";
import { chooseShape, type Estimate } from "./choose-shape.js";
import { DROOP, type DroopSettings } from "./droop.js";
import { RELAYS, SLOW_RELAYS } from "./relays.js";
import { type System, toLive } from "./rule.js";
import type { Scheme } from "./scheme.js";
import { type Backdrop, MOST_RESPONSES, prepareProbe, surveyPlant } from "./survey.js";

const [FEWEST_SCENARIOS, USUAL_SCENARIOS] = [20, 600];
/** How many scenarios check the estimate on the plant. */
const MOST_CHECKED = 250;
/** The search on the plant: its rounds, and the first factor by which it changes the size. */
const [ROUNDS, FIRST_FACTOR] = [5, 1.15];

/** A controller of any kind, from which a rival takes its system and its confidence. */
export type Rivalled = System & SavedController;

/** A rival that has a tuning. */
export type TunedRival = Rival<Rivalled> & { readonly tuning: Tuning<Rivalled> };

/**
 * A scheme as a rival. Its shape is chosen by estimates from a survey, and its size is then settled on the plant.
 *
 * @param droopOf A droop that runs beside a scheme for the loads, as it is.
 */
export function tunedRival<Settings>(
  description: string,
  scheme: Scheme<Settings>,
  droopOf?: (system: System) => DroopSettings,
): TunedRival {
  return {
    description,
    conventional: true,
    prepareLive(system, settings) {
      const start = scheme.prepare(system, scheme.parse(settings, "The tuned settings"));
      const startDroop = droopOf && DROOP.prepare(system, droopOf(system));
      return () => toLive(system, { links: startDroop?.(), [scheme.inputs]: start() });
    },
    tuning: {
      prepareProbe,
      runs: (confidence, events, criteria) => tuningRuns(confidence, events, criteria, MOST_RESPONSES),
      tune: (system, trials) => tuneScheme(system, scheme, trials, { droop: droopOf?.(system) }),
    },
  };
}

/** Relays as a rival. For a floor that rises, six fast stages are tuned for the nadir, and then six slow ones beside them. */
export function tunedRelays(description: string, droopOf?: (system: System) => DroopSettings): TunedRival {
  const rival = tunedRival(description, RELAYS, droopOf);
  const tuning: TunedRival["tuning"] = {
    prepareProbe,
    runs: (confidence, events, criteria) =>
      rival.tuning.runs(confidence, events, criteria) +
      (settledSeconds(criteria?.floor) > 0 ? tuningRuns(confidence, events, criteria, Infinity, 2) : 0),
    async tune(system, trials) {
      const [seconds, droop] = [settledSeconds(system.criteria?.floor), droopOf?.(system)];
      if (seconds === 0) return rival.tuning.tune(system, trials);
      const forNadir = { ...system, criteria: { ceiling: system.criteria?.ceiling } };
      const relays = await tuneScheme(forNadir, RELAYS, trials, { droop });
      const joined = (slow: unknown): RelayTable => ({
        stages: [...relays.stages, ...(slow as RelayTable).stages],
      });
      const beside: TuningTrials = {
        ...trials,
        tryOut: (slow, scenarios) => trials.tryOut(joined(slow), scenarios),
      };
      return joined(
        await tuneScheme(system, SLOW_RELAYS, beside, { droop, late: { relays, afterSeconds: seconds / 2 } }),
      );
    },
  };
  return { ...rival, tuning };
}

function tuningRuns(
  confidence: number,
  events: number,
  criteria: Criteria | undefined,
  responses: number,
  runsEach: number = 1,
): number {
  const count = countScenarios(confidence, events);
  const settling = Math.min(count, MOST_CHECKED) + ROUNDS * countCritical(count, confidence);
  return (
    count + runsEach * Math.min(count, responses) + (criteria?.ceiling ? 2 * (settling + count) : settling)
  );
}

async function tuneScheme<Settings>(
  system: Rivalled,
  scheme: Scheme<Settings>,
  trials: TuningTrials,
  backdrop: Backdrop,
): Promise<Settings> {
  const count = countScenarios(system.confidence, trials.events);
  const survey = await surveyPlant(scheme.inputs, trials, count, backdrop);
  if (survey.length === 0) {
    throw new InputError(
      `The plant failed in all ${count} scenarios on which the rivals are tuned. Mend it, or leave them out of --methods.`,
    );
  }
  async function search(asked: Rivalled): Promise<Settings> {
    const estimate = chooseShape(asked, scheme, survey);
    const size = await settleSize(asked, scheme, estimate, trials, countCritical(count, system.confidence));
    return scheme.settings(asked, estimate.shape, size);
  }
  async function countOvershoots(settings: Settings): Promise<number> {
    const outcomes = [...(await trials.tryOut(settings, [...Array(count).keys()])).values()];
    return outcomes.filter(({ ceilingClearanceHz = 0 }) => ceilingClearanceHz < 0).length;
  }
  // Estimates overstate an overshoot, so they are checked against a ceiling only once the plant has broken it.
  const { floor, ceiling } = system.criteria ?? {};
  const cheapest = await search({ ...system, criteria: { floor } });
  const overshoots = ceiling ? await countOvershoots(cheapest) : 0;
  if (overshoots <= allowedMisses(count, 0, system.confidence) / 2) return cheapest;
  const guarded = await search(system);
  return (await countOvershoots(guarded)) < overshoots ? guarded : cheapest;
}

/** Enough to show the confidence, but fewer for a short evaluation, so that tuning does not dominate its time. */
function countScenarios(confidence: number, events: number): number {
  return Math.max(FEWEST_SCENARIOS, Math.min(events, Math.max(USUAL_SCENARIOS, eventsNeeded(confidence))));
}

/** How many of the scenarios that end lowest are run at each size. */
function countCritical(count: number, confidence: number): number {
  return Math.min(Math.ceil(count / 4), 30 + 2 * allowedMisses(count, 0, confidence));
}

/** The least size found at which the plant itself loses no more scenarios than are allowed, or else the safest. */
async function settleSize<Settings>(
  system: Rivalled,
  scheme: Scheme<Settings>,
  { shape, size: estimated, allowed, ranking }: Estimate,
  trials: TuningTrials,
  criticalCount: number,
): Promise<number> {
  const [least, most] = scheme.sizes;
  // If all that are rerun might be lost, no run could find a size too small.
  if (allowed >= criticalCount) return estimated;
  const clearanceHz = (outcome: Outcome): number =>
    system.criteria?.floor ? floorClearanceHz(outcome, system.limitHz) : outcome.nadirHz - system.limitHz;
  let scenarios = ranking.slice(0, MOST_CHECKED);
  let [short, enough]: (number | undefined)[] = [];
  let size = estimated;
  let safest = { size, misses: Infinity };
  for (let round = 0; round <= ROUNDS && scenarios.length > 0; round++) {
    const outcomes = [...(await trials.tryOut(scheme.settings(system, shape, size), scenarios))]
      .map(([index, outcome]) => ({
        index,
        hz: outcome.collapse === undefined ? clearanceHz(outcome) : -system.limitHz,
      }))
      .sort((a, b) => a.hz - b.hz);
    const misses = outcomes.filter(({ hz }) => hz < 0).length;
    if (misses < safest.misses) safest = { size, misses };
    if (misses <= allowed) enough = size;
    else short = size;
    if (enough === least || short === most) break;
    scenarios = outcomes.slice(0, criticalCount).map(({ index }) => index);
    const factor = FIRST_FACTOR ** (2 ** round);
    size =
      enough && short
        ? Math.sqrt(enough * short)
        : enough
          ? Math.max(least, size / factor)
          : Math.min(most, size * factor);
  }
  return enough ?? safest.size;
}
