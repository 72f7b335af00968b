import { writeFileAtomic } from "@drefc/files";
import type { ControlResults, Verdict } from "@drefc/report";
import { version } from "../version.js";

/** A report's content. `facts` say where its figures come from, and make its subtitle. */
export type ReportContent = Omit<ControlResults, "subtitle"> & { readonly facts: readonly string[] };

/** Writes a report, and gives its verdict. The plotting library loads slowly, so only now. */
export async function writeReport(path: string, { facts, ...results }: ReportContent): Promise<Verdict> {
  const { controlReport, renderReport } = await import("@drefc/report");
  const report = controlReport({ ...results, subtitle: [...facts, `drefc ${version}`].join(" · ") });
  await writeFileAtomic(path, renderReport(report));
  return report.verdict;
}
