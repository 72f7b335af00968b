import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Verdict } from "@drefc/report";
import { type DcEvaluation, formatDcEvaluation } from "../dc/evaluate-regulator.js";
import { formatShedEvaluation, type ShedEvaluation } from "../shed/evaluate-controller.js";

const LINE = /(.{1,100})(?: |$)/g;

/** What the demonstration prints: a table for each controller, the report's verdict, and where to read on. */
export function formatDemo(
  { shed, dc }: { shed?: ShedEvaluation; dc?: DcEvaluation },
  verdict: Verdict,
  reportPath: string,
): string {
  return [
    shed && `Load shedding\n\n${formatShedEvaluation(shed)}`,
    dc && `DC regulation\n\n${formatDcEvaluation(dc)}`,
    verdict.text.replace(LINE, "$1\n").trimEnd(),
    `Report: ${pathToFileURL(resolve(reportPath)).href}`,
  ]
    .filter((part) => part !== undefined)
    .join("\n\n");
}
