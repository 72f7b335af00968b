import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  describeBreaches,
  describeCriteria,
  type Evaluation,
  eventsNeeded,
  formatConfidence,
  formatSafety,
} from "@drefc/evaluation";
import type { ControlEvaluation, ControllerKind, Design, EvaluationTable } from "@drefc/workflow";
import { formatTable } from "./output.js";

/** A kind's tables: that of the methods, and that of the scenarios which ran again under a shift. */
export function formatTables(kind: ControllerKind, evaluation: ControlEvaluation): string {
  const { shifted, decisions, feedFaults } = evaluation;
  const [main, again = shifted && { evaluation: shifted }] = kind.tables?.(evaluation) ?? [{ evaluation }];
  const flags = [
    [decisions.insufficient, "insufficient"],
    [decisions.unfamiliar, "unlike the training data"],
    [decisions.undetected, "with no event detected"],
  ].flatMap(([count, flag]) => (count === 0 ? [] : `${count} ${flag}`));
  const text =
    formatEvaluation(main) +
    (flags.length > 0 ? `\nOf drefc's scenarios: ${flags.join(", ")}.` : "") +
    (feedFaults
      ? `\n\nThe same controller on a faulty feed:\n\n${formatEvaluation({ ...main, columns: [], notes: [], evaluation: feedFaults }, "Feed")}`
      : "");
  if (!shifted || !again) return text;
  const { inertia, governorTime } = shifted.shift;
  const heading = `Under a shift that training never saw (inertia × ${inertia}, governor time constants × ${governorTime}):`;
  return [text, heading, formatEvaluation(again)].join("\n\n");
}

/** A report's verdict in lines of at most 100 characters, and where to read on. */
export function formatVerdict({ verdict, path }: NonNullable<Design["report"]>): string {
  return `${verdict.text.replace(/(.{1,100})(?: |$)/g, "$1\n")}\nReport: ${pathToFileURL(resolve(path)).href}`;
}

/** An evaluation as a table of methods, with notes on whatever bears on its safety figures. */
export function formatEvaluation(layout: EvaluationTable, subject: string = "Method"): string {
  const { evaluation, mwHeading = "Shed MW", costHeading = "Cost MW²", columns = [], notes = [] } = layout;
  const methods = Object.entries(evaluation.methods);
  const { events } = methods[0][1];
  const mean = (value: number): string => (evaluation.failed.length < events ? formatMean(value) : "-");
  const table = formatTable([
    [subject, "Safe", "At least", mwHeading, costHeading, ...columns.map(({ heading }) => heading)],
    ...methods.map(([method, summary]) => [
      method,
      formatSafety(summary.safeShare, events),
      formatSafety(summary.safeLowerBound, events),
      mean(summary.meanMw),
      mean(summary.meanCost),
      ...columns.map((column) => column.cell(summary, method)),
    ]),
  ]);
  return [table, "", ...listNotes(evaluation, events), ...notes].join("\n");
}

function listNotes(evaluation: Evaluation, events: number): string[] {
  const { limitHz, criteria, confidence, methods, failed } = evaluation;
  const notes = [
    `Safe: the share of ${events} scenarios that ${criteria ? `keep ${describeCriteria(evaluation)}` : `stay at or above ${limitHz} Hz`}. ` +
      "At least: its one-sided 95 % Clopper–Pearson bound.",
  ];
  for (const [method, { breaches = [], relayTrips }] of Object.entries(methods)) {
    if (breaches.length > 0) notes.push(`${method} broke the criteria: ${describeBreaches(breaches)}.`);
    if (relayTrips !== undefined) notes.push(`${method}: your relays tripped in ${relayTrips} scenarios.`);
  }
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
  if (events < needed)
    notes.push(
      `${events} scenarios cannot show ${formatConfidence(confidence)} safety. That takes at least ${needed}.`,
    );
  return notes;
}

function formatMean(value: number): string {
  const decimals = Math.abs(value) < 1000 ? 1 : 0;
  return value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
