import { type Criteria, eventsNeeded, floorClearanceHz, type Outcome } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { allowedMisses } from "@drefc/training";
import type { Rival, SavedController, Tuning, TuningTrials } from "@drefc/workflow";
import { chooseShape, type Estimate } from "./choose-shape.js";
import { DROOP, type DroopSettings } from "./droop.js";
import { type System, toLive } from "./rule.js";
import type { Scheme } from "./scheme.js";
import { MOST_RESPONSES, prepareProbe, surveyPlant } from "./survey.js";

const [FEWEST_SCENARIOS, USUAL_SCENARIOS] = [20, 600];
/** How many scenarios check the estimate on the plant. */
const MOST_CHECKED = 250;
/** The search on the plant: its rounds, and the first factor by which it changes the size. */
const [ROUNDS, FIRST_FACTOR] = [5, 1.15];

/** A controller of any kind, which lends a rival its system and its confidence. */
export type Rivalled = System & SavedController;

/**
 * A scheme as a rival. Its shape is chosen by estimates from a survey, and its size is then settled on the plant.
 *
 * @param droopOf A droop that runs beside a scheme for the loads, as it is.
 */
export function tunedRival<Settings>(
  description: string,
  scheme: Scheme<Settings>,
  droopOf?: (system: System) => DroopSettings,
): Rival<Rivalled> & { readonly tuning: Tuning<Rivalled> } {
  const hasTwoParts = (criteria?: Criteria): boolean =>
    scheme.recovery !== undefined && new Set(criteria?.floor?.map(({ hz }) => hz)).size > 1;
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
      runs(confidence, events, criteria) {
        const count = countScenarios(confidence, events);
        const critical = countCritical(count, allowedMisses(count, 0, confidence));
        const settling = Math.min(count, MOST_CHECKED) + ROUNDS * critical;
        return count + Math.min(count, MOST_RESPONSES) + (hasTwoParts(criteria) ? 2 : 1) * settling;
      },
      async tune(system, trials) {
        const count = countScenarios(system.confidence, trials.events);
        const survey = await surveyPlant(scheme.inputs, trials, count, droopOf?.(system));
        if (survey.length === 0) {
          throw new InputError(
            `The plant failed in all ${count} scenarios on which the rivals are tuned. Mend it, or leave them out of --methods.`,
          );
        }
        const critical = countCritical(count, allowedMisses(count, 0, system.confidence));
        async function settle(asked: Rivalled, part: Scheme<Settings>): Promise<Settings> {
          const estimate = chooseShape(asked, part, survey);
          return part.settings(
            asked,
            estimate.shape,
            await settleSize(asked, part, estimate, trials, critical),
          );
        }
        if (!scheme.recovery || !hasTwoParts(system.criteria)) return settle(system, scheme);
        const forNadir = await settle({ ...system, criteria: { ceiling: system.criteria?.ceiling } }, scheme);
        return settle(system, scheme.recovery(forNadir));
      },
    },
  };
}

/** Enough to show the confidence, but a short evaluation is not made to wait for a long tuning. */
function countScenarios(confidence: number, events: number): number {
  return Math.max(FEWEST_SCENARIOS, Math.min(events, Math.max(USUAL_SCENARIOS, eventsNeeded(confidence))));
}

/** How many of the scenarios that end lowest are run at each size. */
function countCritical(count: number, allowed: number): number {
  return Math.min(Math.ceil(count / 4), 30 + 2 * allowed);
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
