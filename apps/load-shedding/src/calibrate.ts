import { floorClearanceHz, isSafe, type Outcome, settledSeconds } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { gammaForMargin } from "@drefc/solver";
import type { Family } from "@drefc/workflow";
import { errorDeviationHz } from "./baselines.js";
import type { Controller } from "./controller.js";
import type { Decision } from "./decider.js";
import { fitMargin, type MarginSettings, sizeMargin } from "./margin.js";
import { spreadFactor } from "./spread.js";

const FEWEST_ERRORS = 20;
/** What each more cautious candidate adds to the margin, in standard deviations of the errors. */
export const RESERVES = [1];

/** What calibration reads of a run under the controller. */
export type CalibrationRun = Omit<Outcome, "totalMw" | "cost"> & { readonly decision?: Decision };

/**
 * Sizes the margin again, on the errors of the controller's own decisions on a plant. Unlike recorded events, these
 * all end near the limit. Scenarios that were safe without shedding say nothing about the margin and are
 * left out, so the share of all events that is safe comes out above the coverage.
 *
 * @param runs On scenarios that are used for neither training nor evaluation.
 * @param failed Scenarios that the plant could not run. They count against the coverage.
 */
export function refitMargin(
  controller: Controller,
  runs: readonly CalibrationRun[],
  settings: Pick<MarginSettings, "gamma" | "radius" | "components" | "seed">,
  failed: number = 0,
): Controller {
  const { limitHz, confidence, margin, spread } = controller;
  const { reading, horizonSteps, criteria } = controller;
  const changesSeconds = settledSeconds(criteria?.floor);
  const floorIsSeen =
    changesSeconds > 0 && changesSeconds <= reading.actAfterSeconds + horizonSteps * reading.stepSeconds;
  const errorsHz: number[] = [];
  let lostEvents = failed;
  for (const run of runs) {
    const { nadirHz, collapse, decision } = run;
    const safe = isSafe(run, limitHz);
    if (decision?.status !== "ok" || collapse !== undefined) lostEvents += safe ? 0 : 1;
    else if (decision.totalMw > 0 || !safe) {
      // A shot that a floor has sized leaves the forecast one margin above it, wherever that is.
      const errorHz =
        floorIsSeen && decision.totalMw > 0
          ? decision.marginHz - floorClearanceHz(run, limitHz)
          : decision.predictedNadirHz - nadirHz;
      errorsHz.push(errorHz / spreadFactor(spread, decision.predictedFallHz));
    }
  }
  if (errorsHz.length < FEWEST_ERRORS) {
    throw new InputError(
      `The controller held the limit by shedding in only ${errorsHz.length} of ${runs.length + failed} calibration ` +
        `scenarios, and calibration needs ${FEWEST_ERRORS}. Run more scenarios, or fit without calibrating.`,
    );
  }
  const sample = { errorSource: "plant", errorsHz, lostEvents } as const;
  const refitted = fitMargin(sample, { ...settings, confidence, method: margin.method });
  return { ...controller, margin: refitted, calibration: undefined };
}

/** A controller with wider radii, and then as it is. If its radius is fixed, it is the only candidate. */
export function familyOf(controller: Controller): Family<Controller> {
  const { confidence, margin } = controller;
  const { mixture, method, gammaSource } = margin;
  const wider = (gammaSource === "calibrated" ? RESERVES : []).map((reserve) => {
    const marginHz = margin.marginHz + reserve * errorDeviationHz(controller);
    const gamma = gammaForMargin(mixture, { confidence, method, margin: marginHz });
    return { ...controller, margin: sizeMargin(margin, { confidence, method, gamma, gammaSource }) };
  });
  return { candidates: [...wider, controller], fallback: controller };
}
