import { InputError } from "@drefc/files";
import {
  calibrateController,
  type Controller,
  type ControllerFit,
  fitController,
  plantNeedsOf,
} from "@drefc/load-shedding";
import { checkPlant, listScenarios } from "@drefc/plant";
import { readTrainingEvents, type Study } from "@drefc/study";
import type { Session } from "../run/session.js";

/** Reads a study's recordings and fits a controller to them. The warnings include those from reading. */
export async function fitStudy(study: Study): Promise<ControllerFit> {
  if (!study.resources?.length) {
    throw new InputError(
      "The study has no `resources`. List the loads that may be shed, or use `drefc dc fit` for links.",
    );
  }
  const { events, warnings, settings } = await readTrainingEvents(study, "resources");
  const fit = fitController(study, events, settings);
  return { ...fit, warnings: [...warnings, ...fit.warnings] };
}

/** Sizes a controller's margin on its own decisions, in scenarios that neither training nor evaluation uses. */
export async function calibrateOnPlant(
  session: Session,
  controller: Controller,
  study: Study,
  events: number,
): Promise<Controller> {
  checkPlant(session.description, plantNeedsOf(controller));
  const scenarios = listScenarios("calibration", study.seed, events);
  const { values, failed } = await session.run(
    "shed-run",
    { controller, curves: false },
    scenarios,
    "Calibrating",
  );
  return calibrateController(controller, values, study, failed.length);
}
