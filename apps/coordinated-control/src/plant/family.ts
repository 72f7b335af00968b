import { clopperPearsonLowerBound } from "@drefc/evaluation";
import { CALIBRATION_CERTAINTY, prepareBand } from "@drefc/training";
import type { Family } from "@drefc/workflow";
import type { StagedController } from "../controller.js";
import {
  finalMarginHz,
  FIRST_LEVEL,
  placeAgain,
  placeAtRisk,
  type Rehearsed,
  sidesOf,
  withLevel,
} from "../placement.js";

const MOST_REHEARSALS = 2000;
/** The chances with which the candidates should pass their test. */
const CHANCES = [0.99, 0.8, 0.5];
/**
 * The same for an evaluation. No candidate is less cautious, since a confidence that no report shows is of little
 * use.
 */
const EVALUATION_CHANCE = 0.99;
/** The least moves of the margin that are worth another test and another rehearsal, as shares of the way from nominal to the limit. */
const [WORTHWHILE_SHARE, REHEARSED_SHARE] = [0.008, 0.04];

/** Two rehearsals and the candidates. The fallback is the first of those. */
export const FAMILY_ROUNDS = 2 + CHANCES.length;

/** The risk at which a controller passes a test of so many scenarios with the given chance. */
function passingRisk(confidence: number, events: number, chance: number, certainty?: number): number {
  let failures = 0;
  while (clopperPearsonLowerBound(Math.max(0, events - failures - 1), events, certainty) >= confidence)
    failures++;
  return Math.min((1 - confidence) / 2, clopperPearsonLowerBound(failures + 1, events, chance));
}

/**
 * Rehearses a controller on the plant, and offers it with margins that should pass the calibrator's test: almost
 * surely, then probably, then perhaps. Each test takes thousands of runs at a high confidence, so the family is short.
 */
export async function offerControllers(
  controller: StagedController,
  {
    events,
    evaluationEvents,
    rehearse,
  }: Record<"events" | "evaluationEvents", number> & {
    rehearse(controller: StagedController, count: number): Promise<{ readonly values: readonly Rehearsed[] }>;
  },
): Promise<Family<StagedController>> {
  const { confidence, reading, limitHz } = controller;
  const { topHz } = prepareBand(controller, reading.stepSeconds, 1);
  const depthsHz = { nadir: reading.nominalHz - limitHz, recovery: reading.nominalHz - topHz };
  const differ = (a: StagedController, b: StagedController, share: number): boolean =>
    sidesOf(controller).some(
      (side) => Math.abs(finalMarginHz(a, side) - finalMarginHz(b, side)) > share * depthsHz[side],
    );
  const mostRisk = passingRisk(confidence, evaluationEvents, EVALUATION_CHANCE);
  const risks = CHANCES.map((chance) =>
    Math.min(mostRisk, passingRisk(confidence, events, chance, CALIBRATION_CERTAINTY)),
  );
  const narrow = withLevel(controller, FIRST_LEVEL);
  const { values } = await rehearse(narrow, MOST_REHEARSALS);
  let placed = risks.map((risk) => placeAtRisk(narrow, values, risk));
  if (differ(narrow, placed[1], REHEARSED_SHARE)) {
    const [, rehearsed] = placed;
    const again = await rehearse(rehearsed, MOST_REHEARSALS);
    placed = placed.map((first, at) => placeAgain(rehearsed, again.values, risks[at], first));
  }
  const candidates = placed.slice(0, 1);
  for (const next of placed)
    if (differ(candidates[candidates.length - 1], next, WORTHWHILE_SHARE)) candidates.push(next);
  return { candidates, fallback: candidates[0] };
}
