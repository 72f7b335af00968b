import { join } from "node:path";
import { checkWritable, writeFileAtomic } from "@drefc/files";
import type { Part, Verdict } from "@drefc/report";
import type { Session } from "@drefc/runner";
import { readStudy } from "@drefc/study";
import { calibrate, defaultCalibrationEvents } from "./calibrate.js";
import { evaluate, planEvaluation } from "./evaluate.js";
import { fit } from "./fit.js";
import type { ControllerKind, KindTypes, TrialOf } from "./kind.js";
import { type DesignOptions, readOptions } from "./options.js";
import { reportPart, writeReport } from "./report.js";
import { simulate, simulationRuns } from "./simulate.js";

/** What came of a whole study. */
export interface Design<T extends KindTypes = KindTypes> {
  readonly controller: T["controller"];
  readonly controllerPath: string;
  readonly evaluation: TrialOf<T>["evaluation"];
  /** Its part of a report, which holds its `warnings`. */
  readonly part: Part;
  /** Missing if no report was asked for. */
  readonly report?: { readonly path: string; readonly verdict: Verdict };
}

/** The most runs of the plant that {@link design} takes. It refuses what that would refuse of the options. */
export function designRuns<T extends KindTypes>(kind: ControllerKind<T>, options: DesignOptions): number {
  const sizes = ["events", "trainingEvents", "calibrationEvents"] as const;
  readOptions(options, [...sizes, "out", "seed", "confidence", "methods", "controllerFile", "reportFile"]);
  const {
    events,
    methods,
    confidence = 0.95,
    calibrationEvents = defaultCalibrationEvents(confidence),
  } = options;
  return (
    simulationRuns(kind, options.trainingEvents) +
    kind.family.rounds * calibrationEvents +
    planEvaluation(kind, confidence, { events, methods, pictures: true }).runs
  );
}

/** Simulates, fits, calibrates and evaluates. It writes the recordings, their study, the controller and a report. */
export async function design<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  options: DesignOptions,
): Promise<Design<T>> {
  const runs = designRuns(kind, options);
  const { out, events, methods, seed = 1, confidence = 0.95, reportFile = "report.html" } = options;
  const { calibrationEvents = defaultCalibrationEvents(confidence), controllerFile = "controller.json" } =
    options;
  const [controllerPath, reportPath] = [
    join(out, controllerFile),
    reportFile ? join(out, reportFile) : undefined,
  ];
  await checkWritable(controllerPath, reportPath);
  const announce = (step: string): void =>
    session.notify({ type: "notice", message: `${kind.title}: ${step}` });

  return session.plan(runs, async () => {
    announce("simulating training events");
    const { studyPath } = await simulate(session, kind, {
      out,
      events: options.trainingEvents,
      seed,
      confidence,
    });
    announce("fitting the model");
    const study = await readStudy(studyPath);
    const fitted = await fit(kind, study);
    let { controller } = fitted;
    if (calibrationEvents > 0) {
      announce(`calibrating on ${calibrationEvents} other scenarios`);
      controller = await calibrate(session, kind, controller, study, { events: calibrationEvents });
    }
    await writeFileAtomic(controllerPath, `${JSON.stringify(controller)}\n`);
    announce("evaluating on new scenarios");
    const trial = await evaluate(session, kind, controller, { events, seed, methods, pictures: true });
    const part = await reportPart(kind, controller, { fit: fitted, trial });
    const content = {
      title: kind.title,
      facts: [session.description.name, `seed ${seed}`],
      version: session.version,
      parts: [part],
    };
    const report =
      reportPath === undefined
        ? undefined
        : { path: reportPath, verdict: await writeReport(reportPath, content) };
    return { controller, controllerPath, evaluation: trial.evaluation, part, report };
  });
}
