import { writeFileAtomic } from "@drefc/files";
import type { Part, Verdict } from "@drefc/report";
import { describeFit, warningsOf } from "./fit.js";
import type { ControllerKind, KindFit, KindTypes, TrialOf } from "./kind.js";
import { methodsOf } from "./methods.js";

// The plotting library loads slowly, so @drefc/report is imported only when it is needed.

interface ReportContent {
  readonly title: string;
  readonly facts: readonly string[];
  readonly version?: string;
  readonly parts: readonly Part[];
}

/** A controller's part of a report, from its fit, its trial or both. */
export async function reportPart<T extends KindTypes>(
  kind: ControllerKind<T>,
  controller: T["controller"],
  { fit, trial }: { readonly fit?: KindFit<T>; readonly trial?: TrialOf<T> },
): Promise<Part> {
  const { criteriaSection, feedSection, standardPart } = await import("@drefc/report");
  const standard = standardPart({
    ...controller,
    ...(trial && { limitHz: trial.evaluation.limitHz, criteria: trial.evaluation.criteria }),
    name: kind.title,
    facts: describeFit(kind, controller).facts,
    warnings: [...(fit?.warnings ?? []), ...warningsOf(kind, controller)],
    descriptions: new Map(
      Object.entries(methodsOf(kind, trial?.evaluation)).map(([name, { description }]) => [
        name,
        description,
      ]),
    ),
    trial: trial && {
      ...trial,
      pictures: trial.pictures.map(({ runs, ...picture }) => ({
        ...picture,
        controlled: runs[trial.evaluation.subject ?? "drefc"].trace,
        uncontrolled: runs.none.trace,
      })),
    },
  });
  const part = (await kind.report?.(controller, { fit, trial, standard })) ?? standard;
  const feeds = trial?.evaluation.feedFaults;
  const band = trial?.bundle ? [criteriaSection(trial.evaluation, trial.bundle)] : [];
  return { ...part, sections: [...band, ...(feeds ? [feedSection(feeds)] : []), ...part.sections] };
}

/** Writes a report of these parts as one HTML file, and gives its verdict. `facts` and `version` make its subtitle. */
export async function writeReport(
  path: string,
  { title, facts, version, parts }: ReportContent,
): Promise<Verdict> {
  const { controlReport, renderReport } = await import("@drefc/report");
  const report = controlReport({
    title,
    subtitle: [...facts, ...(version ? [`drefc ${version}`] : [])].join(" · "),
    parts,
  });
  await writeFileAtomic(path, renderReport(report));
  return report.verdict;
}
