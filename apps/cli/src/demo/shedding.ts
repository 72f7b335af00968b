import { join } from "node:path";
import { writeFileAtomic } from "@drefc/files";
import type { ShedResults } from "@drefc/report";
import { shedResults, traceShedding } from "../report/shed-results.js";
import type { Session } from "../run/session.js";
import { evaluateController, type ShedEvaluation } from "../shed/evaluate-controller.js";
import { calibrateOnPlant, fitStudy } from "../shed/fit-study.js";
import { announce, type DemoPlan, simulateTraining } from "./stage.js";

/** Does what `simulate`, `shed fit --calibrate` and `shed evaluate` do, one after another. */
export async function demonstrateShedding(
  session: Session,
  plan: DemoPlan & { readonly calibrationEvents: number },
): Promise<{ evaluation: ShedEvaluation; results: ShedResults }> {
  const { folder, seed, calibrationEvents, events } = plan;
  announce("Load shedding");
  const study = await simulateTraining(session, "shed", plan);
  announce("  fitting the model");
  const fit = await fitStudy(study);
  announce(`  calibrating the margin on ${calibrationEvents} other scenarios`);
  const controller = await calibrateOnPlant(session, fit.controller, study, calibrationEvents);
  await writeFileAtomic(join(folder, "controller.json"), `${JSON.stringify(controller)}\n`);
  const shiftedEvents = Math.ceil(events / 4);
  announce(`  evaluating on ${events} new scenarios, and ${shiftedEvents} under a shift`);
  const evaluated = await evaluateController(session, controller, { events, shiftedEvents, seed });
  const tried = await traceShedding(session, controller, evaluated);
  return { evaluation: evaluated.evaluation, results: shedResults(controller, { fit, tried }) };
}
