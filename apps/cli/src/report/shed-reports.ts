import { basename } from "node:path";
import type { Controller, ControllerFit } from "@drefc/load-shedding";
import type { Session } from "../run/session.js";
import type { EvaluatedController } from "../shed/evaluate-controller.js";
import { shedResults, traceShedding } from "./shed-results.js";
import { writeReport } from "./write-report.js";

/** Writes the report of `shed fit --report`: the parts that need no plant. */
export async function reportShedFit(
  path: string,
  studyPath: string,
  controller: Controller,
  fit: ControllerFit,
): Promise<void> {
  const shed = shedResults(controller, { fit });
  await writeReport(path, { title: "Load shedding: the fit", facts: [basename(studyPath)], shed });
}

/** Writes the report of `shed evaluate --report`. */
export async function reportShedEvaluation(
  path: string,
  controllerPath: string,
  session: Session,
  controller: Controller,
  evaluated: EvaluatedController,
): Promise<void> {
  const { plant, seed } = evaluated.evaluation;
  await writeReport(path, {
    title: "Load shedding: the evaluation",
    facts: [basename(controllerPath), plant, `seed ${seed}`],
    shed: shedResults(controller, { tried: await traceShedding(session, controller, evaluated) }),
  });
}
