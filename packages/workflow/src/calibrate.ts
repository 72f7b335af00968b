import { eventsNeeded, isSafe } from "@drefc/evaluation";
import { listScenarios } from "@drefc/plant";
import type { Session } from "@drefc/runner";
import type { Study } from "@drefc/study";
import { CALIBRATION_CERTAINTY } from "@drefc/training";
import { chooseCandidate } from "./calibrator.js";
import { createComparer } from "./compare.js";
import type { Calibrating, ControllerKind, KindTypes } from "./kind.js";
import { readOptions } from "./options.js";
import { defaultCalibrationEvents, defaultEvaluationEvents } from "./sizes.js";
import { createTrials } from "./tuning-trials.js";

/**
 * Gives the least cautious controller of the kind's family that shows its confidence on the plant, in scenarios that
 * neither training nor evaluation uses. Its `calibration` says whether any did, and `warningsOf` says so in words.
 *
 * @param study For a kind that is drafted, only the seed of the scenarios.
 */
export async function calibrate<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  controller: T["controller"],
  study: Study | { readonly seed: number },
  options: { readonly events?: number } = {},
): Promise<T["controller"]> {
  const { confidence, limitHz } = controller;
  const { events = defaultCalibrationEvents(confidence) } = readOptions(options, ["events"]);
  // Rehearsals have the first block of scenarios, and each choice has a further block to itself.
  let blocks = 0;

  async function run(
    candidate: T["controller"],
    block: number,
    count: number,
  ): ReturnType<Calibrating<T>["rehearse"]> {
    const scenarios = listScenarios("calibration", study.seed, block * events + count).slice(block * events);
    const comparer = createComparer(session, kind, candidate);
    const result = await comparer.outcomes({ drefc: { method: "drefc" } }, scenarios, "Calibrating");
    return { ...result, values: result.values.map(({ drefc }) => drefc) };
  }

  const calibrating: Calibrating<T> = {
    study: "recordings" in study ? study : undefined,
    events,
    evaluationEvents: defaultEvaluationEvents(confidence),
    trials: createTrials(createComparer(session, kind, controller), study.seed, events)("drefc"),
    rehearse: (candidate, count = events) => run(candidate, 0, Math.min(count, events)),
    choose({ candidates, fallback }) {
      const block = ++blocks;
      const hopeless = events < eventsNeeded(confidence, CALIBRATION_CERTAINTY);
      return chooseCandidate(
        { candidates: hopeless ? [] : candidates, fallback },
        async (candidate) => {
          const { values } = await run(candidate, block, events);
          return { events, safe: values.filter((outcome) => isSafe(outcome, limitHz)).length };
        },
        confidence,
      );
    },
  };
  return session.plan(kind.family.rounds * events, async () => {
    const choice = await calibrating.choose(await kind.family.offer(controller, calibrating));
    return { ...(kind.family.note?.(choice) ?? choice.controller), calibration: choice.calibration };
  });
}
