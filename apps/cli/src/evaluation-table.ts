import { type Evaluation, eventsNeeded, formatSafety, type MethodSummary } from "@drefc/evaluation";
import { formatTable } from "./output.js";

/** What one controller's table has of its own. */
export interface EvaluationLayout<Summary extends MethodSummary> {
  readonly mwHeading?: string;
  readonly costHeading?: string;
  /** Further columns, on the right. */
  readonly columns?: readonly { readonly heading: string; cell(summary: Summary, method: string): string }[];
}

/** An evaluation as a table of methods, with notes on whatever bears on its safety figures. */
export function formatEvaluation<Summary extends MethodSummary>(
  evaluation: Evaluation<Summary>,
  { mwHeading = "Shed MW", costHeading = "Cost MW²", columns = [] }: EvaluationLayout<Summary> = {},
): string {
  const methods = Object.entries(evaluation.methods);
  const { events } = methods[0][1];
  const mean = (value: number): string => (evaluation.failed.length < events ? formatMean(value) : "-");
  const table = formatTable([
    ["Method", "Safe", "At least", mwHeading, costHeading, ...columns.map(({ heading }) => heading)],
    ...methods.map(([method, summary]) => [
      method,
      formatSafety(summary.safeShare, events),
      formatSafety(summary.safeLowerBound, events),
      mean(summary.meanMw),
      mean(summary.meanCost),
      ...columns.map((column) => column.cell(summary, method)),
    ]),
  ]);
  return [table, "", ...listNotes(evaluation, events)].join("\n");
}

function listNotes({ limitHz, confidence, methods, failed }: Evaluation, events: number): string[] {
  const notes = [
    `Safe: the share of ${events} scenarios that stay at or above ${limitHz} Hz. ` +
      "At least: its one-sided 95 % Clopper–Pearson bound.",
  ];
  const collapses = Object.entries(methods)
    .filter(([, { collapsed }]) => collapsed > 0)
    .map(([method, { collapsed }]) => `${method} ${collapsed}`);
  if (collapses.length > 0) notes.push(`Collapsed, and counted as unsafe: ${collapses.join(", ")}.`);
  if (failed.length > 0) {
    const seeds = failed.slice(0, 5).map(({ seed }) => seed);
    notes.push(
      `The plant failed in ${failed.length} of them, counted as unsafe for every method. ` +
        `Seeds: ${seeds.join(", ")}${failed.length > seeds.length ? " and more, which --json lists" : ""}.`,
    );
  }
  const needed = eventsNeeded(confidence);
  if (events < needed) {
    const promised = Number((100 * confidence).toPrecision(12));
    notes.push(`${events} scenarios cannot show ${promised} % safety. That takes at least ${needed}.`);
  }
  return notes;
}

function formatMean(value: number): string {
  const decimals = Math.abs(value) < 1000 ? 1 : 0;
  return value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
