import { join } from "node:path";
import { writeFileAtomic } from "@drefc/files";
import type { DcResults } from "@drefc/report";
import { type DcEvaluation, evaluateRegulator } from "../dc/evaluate-regulator.js";
import { fitDcStudy } from "../dc/fit-study.js";
import { dcResults, traceRegulation } from "../report/dc-results.js";
import type { Session } from "../run/session.js";
import { announce, type DemoPlan, simulateTraining } from "./stage.js";

/** Does what `simulate --control dc`, `dc fit` and `dc evaluate` do, one after another. */
export async function demonstrateRegulation(
  session: Session,
  plan: DemoPlan,
): Promise<{ evaluation: DcEvaluation; results: DcResults }> {
  const { folder, seed, events } = plan;
  announce("DC regulation");
  const study = await simulateTraining(session, "dc", plan);
  announce("  fitting the model and its margins");
  const fit = await fitDcStudy(study);
  await writeFileAtomic(join(folder, "regulator.json"), `${JSON.stringify(fit.regulator)}\n`);
  announce(`  evaluating on ${events} new scenarios`);
  const evaluated = await evaluateRegulator(session, fit.regulator, { events, seed });
  const trial = await traceRegulation(session, fit.regulator, evaluated);
  return { evaluation: evaluated.evaluation, results: dcResults(fit.regulator, { fit, trial }) };
}
