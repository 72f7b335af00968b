import { basename } from "node:path";
import type { Method, Regulator, RegulatorFit } from "@drefc/dc-regulation";
import { InputError } from "@drefc/files";
import type { EvaluatedRegulator } from "../dc/evaluate-regulator.js";
import type { Session } from "../run/session.js";
import { dcResults, traceRegulation } from "./dc-results.js";
import { writeReport } from "./write-report.js";

/** Writes the report of `dc fit --report`: the parts that need no plant. */
export async function reportDcFit(
  path: string,
  studyPath: string,
  regulator: Regulator,
  fit: RegulatorFit,
): Promise<void> {
  const dc = dcResults(regulator, { fit });
  await writeReport(path, { title: "DC regulation: the fit", facts: [basename(studyPath)], dc });
}

/** Refuses, before the run, a choice of methods that a report cannot be drawn from. */
export function checkReportedMethods(methods: readonly Method[] | undefined): void {
  const missing = (["drefc", "none"] as const).filter((method) => methods && !methods.includes(method));
  if (missing.length > 0)
    throw new InputError(`--report shows drefc beside none. Add ${missing.join(" and ")} to --methods.`);
}

/** Writes the report of `dc evaluate --report`. */
export async function reportDcEvaluation(
  path: string,
  regulatorPath: string,
  session: Session,
  regulator: Regulator,
  evaluated: EvaluatedRegulator,
): Promise<void> {
  const { plant, seed } = evaluated.evaluation;
  await writeReport(path, {
    title: "DC regulation: the evaluation",
    facts: [basename(regulatorPath), plant, `seed ${seed}`],
    dc: dcResults(regulator, { trial: await traceRegulation(session, regulator, evaluated) }),
  });
}
