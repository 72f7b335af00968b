import {
  calibrateRegulator,
  fitRegulator,
  plantNeedsOf,
  type Regulator,
  type RegulatorFit,
} from "@drefc/dc-regulation";
import { isSafe } from "@drefc/evaluation";
import { checkPlant, listScenarios } from "@drefc/plant";
import { readTrainingEvents, type Study } from "@drefc/study";
import type { Session } from "../run/session.js";

/** Reads a study's recordings and fits a regulator to them. The warnings include those from reading. */
export async function fitDcStudy(study: Study): Promise<RegulatorFit> {
  const read = await readTrainingEvents(study, "links");
  const fit = fitRegulator(study, read.events, read.settings);
  return { ...fit, warnings: [...read.warnings, ...fit.warnings] };
}

/** Calibrates a regulator's margins in closed loop, on scenarios that neither training nor evaluation uses. */
export async function calibrateDcOnPlant(
  session: Session,
  regulator: Regulator,
  study: Study,
  events: number,
): Promise<Regulator> {
  checkPlant(session.description, plantNeedsOf(regulator));
  const scenarios = listScenarios("calibration", study.seed, events);
  return calibrateRegulator(regulator, async (candidate) => {
    const label = `Calibrating the ${candidate.margins.variant} margins`;
    const { values } = await session.run(
      "dc-evaluate",
      { regulator: candidate, methods: ["drefc"] },
      scenarios,
      label,
    );
    return { events, safe: values.filter(({ drefc }) => isSafe(drefc, regulator.limitHz)).length };
  });
}
