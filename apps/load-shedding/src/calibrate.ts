import { isSafe } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { ControlledRun } from "./closed-loop.js";
import type { Controller } from "./controller.js";
import { fitMargin, type MarginSettings } from "./margin.js";
import { spreadFactor } from "./spread.js";

const FEWEST_ERRORS = 20;

/** What calibration reads of a run under the controller. */
export type CalibrationRun = Pick<ControlledRun, "nadirHz" | "collapse" | "decision">;

/**
 * Sizes the margin again, on the errors of the controller's own decisions on a plant. Unlike recorded events,
 * these all ride the limit. Scenarios that were safe without shedding say nothing about the margin and are
 * left out, so the share of all events that is safe comes out above the coverage.
 *
 * @param runs From `createClosedLoop`, on scenarios that are used for neither training nor evaluation.
 * @param failed Scenarios that the plant could not run. They count against the coverage.
 */
export function calibrateController(
  controller: Controller,
  runs: readonly CalibrationRun[],
  settings: Pick<MarginSettings, "gamma" | "components" | "seed">,
  failed: number = 0,
): Controller {
  const { limitHz, confidence, margin, spread } = controller;
  const errorsHz: number[] = [];
  let lostEvents = failed;
  for (const { nadirHz, collapse, decision } of runs) {
    const safe = isSafe({ nadirHz, collapse }, limitHz);
    if (decision?.status !== "ok" || collapse !== undefined) lostEvents += safe ? 0 : 1;
    else if (decision.totalMw > 0 || !safe) {
      errorsHz.push((decision.predictedNadirHz - nadirHz) / spreadFactor(spread, decision.predictedFallHz));
    }
  }
  if (errorsHz.length < FEWEST_ERRORS) {
    throw new InputError(
      `The controller held the limit by shedding in only ${errorsHz.length} of ${runs.length + failed} calibration ` +
        `scenarios, and calibration needs ${FEWEST_ERRORS}. Run more scenarios, or fit without calibrating.`,
    );
  }
  const sample = { errorSource: "plant", errorsHz, lostEvents } as const;
  const { gamma, components, seed } = settings;
  return {
    ...controller,
    margin: fitMargin(sample, { confidence, method: margin.method, gamma, components, seed }),
  };
}
