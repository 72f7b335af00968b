import { join } from "node:path";
import { checkWritable, InputError, writeFileAtomic } from "@drefc/files";
import type { Part, Verdict } from "@drefc/report";
import type { Session } from "@drefc/runner";
import { prepareRelays } from "@drefc/plant";
import { readStudy } from "@drefc/study";
import { calibrate } from "./calibrate.js";
import { evaluate, planEvaluation } from "./evaluate.js";
import { fit } from "./fit.js";
import { checkEventsReachLimit, withImportedModels } from "./imported-case.js";
import type { ControllerKind, KindFit, KindTypes, TrialOf } from "./kind.js";
import { type DesignOptions, readOptions } from "./options.js";
import { reportPart, writeReport } from "./report.js";
import { simulate, simulationRuns } from "./simulate.js";
import { defaultCalibrationEvents } from "./sizes.js";
import { draft } from "./terms.js";

/** What came of a whole study. */
export interface Design<T extends KindTypes = KindTypes> {
  readonly controller: T["controller"];
  readonly controllerPath: string;
  /** The paths of the further files that its kind writes. */
  readonly files: readonly string[];
  readonly evaluation: TrialOf<T>["evaluation"];
  /** Its part of a report, which holds its `warnings`. */
  readonly part: Part;
  /** Missing if no report was asked for. */
  readonly report?: { readonly path: string; readonly verdict: Verdict };
}

/** The most runs of the plant that {@link design} takes. It refuses what that would refuse of the options. */
export function designRuns<T extends KindTypes>(kind: ControllerKind<T>, options: DesignOptions): number {
  const sizes = ["events", "trainingEvents", "calibrationEvents"] as const;
  const files = ["out", "controllerFile", "reportFile"] as const;
  readOptions(options, [...sizes, ...files, "seed", "confidence", "methods", "criteria", "relays"]);
  const {
    events,
    methods,
    criteria,
    relays,
    confidence = 0.95,
    calibrationEvents = defaultCalibrationEvents(confidence),
  } = options;
  if (kind.draft && calibrationEvents === 0)
    throw new InputError(
      `The control "${kind.name}" is found on calibration scenarios. Give more than 0 of them.`,
    );
  return (
    simulationRuns(kind, options.trainingEvents) +
    kind.family.rounds * calibrationEvents +
    planEvaluation(kind, confidence, { events, methods, criteria, relays, pictures: true }).runs
  );
}

/** Simulates, fits, calibrates and evaluates. It writes the recordings, their study, the controller and a report. */
export async function design<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  options: DesignOptions,
): Promise<Design<T>> {
  const { description } = session;
  const { criteria, relays = description.relays } = options;
  const runs = designRuns(kind, { ...options, relays });
  if (relays) prepareRelays(description, relays);
  const drafted = draft(description, kind, options);
  const { out, events, methods, seed = 1, confidence = 0.95, reportFile = "report.html" } = options;
  const { calibrationEvents = defaultCalibrationEvents(confidence), controllerFile = "controller.json" } =
    options;
  const [controllerPath, reportPath] = [
    join(out, controllerFile),
    reportFile ? join(out, reportFile) : undefined,
  ];
  const files = Object.keys((drafted && kind.files?.(drafted)) ?? {}).map((name) => join(out, name));
  await checkWritable(controllerPath, reportPath, ...files);
  const announce = (step: string): void =>
    session.notify({ type: "notice", message: `${kind.title}: ${step}` });

  async function learn(): Promise<[T["controller"], Parameters<typeof calibrate>[3], KindFit<T>?]> {
    if (drafted) return [drafted, { seed }];
    announce("simulating training events");
    const asked = { out, events: options.trainingEvents, seed, confidence, criteria, relays: options.relays };
    const study = await readStudy((await simulate(session, kind, asked)).studyPath);
    announce("fitting the model");
    const fitted = await fit(kind, study);
    return [fitted.controller, study, fitted];
  }

  if (!criteria) await checkEventsReachLimit(session, seed);
  return session.plan(runs, async () => {
    const [first, study, fitted] = await learn();
    let controller = first;
    if (calibrationEvents > 0) {
      announce(`calibrating on ${calibrationEvents} other scenarios`);
      controller = await calibrate(session, kind, controller, study, { events: calibrationEvents });
    }
    await writeFileAtomic(controllerPath, `${JSON.stringify(controller)}\n`);
    for (const [name, text] of Object.entries(kind.files?.(controller) ?? {}))
      await writeFileAtomic(join(out, name), text);
    announce("evaluating on new scenarios");
    const trial = await evaluate(session, kind, controller, {
      events,
      seed,
      methods,
      relays,
      pictures: true,
    });
    const part = withImportedModels(await reportPart(kind, controller, { fit: fitted, trial }), session);
    const content = {
      title: kind.title,
      facts: [description.name, `seed ${seed}`],
      version: session.version,
      parts: [part],
    };
    const report =
      reportPath === undefined
        ? undefined
        : { path: reportPath, verdict: await writeReport(reportPath, content) };
    return { controller, controllerPath, files, evaluation: trial.evaluation, part, report };
  });
}
