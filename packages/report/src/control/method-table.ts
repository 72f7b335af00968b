import { describeCriteria, type Evaluation, formatSafety, type MethodSummary } from "@drefc/evaluation";
import type { Block, Table } from "../page/report.js";
import { formatAmount, formatCount, formatRatio } from "./format.js";
import { subjectOf, summaryOf } from "./trial.js";
import { ownSummary } from "./verdict.js";

const RELAYED = new Map([
  ["relays", "your own relays"],
  ["withRelays", "this controller, with your relays beneath"],
]);

/** A column of figures, one for each method. */
export interface MethodColumn<Summary extends MethodSummary> {
  readonly heading: string;
  cell(summary: Summary, method: string): string;
}

/** The methods of an evaluation: how safe each was, and then these columns. */
export function methodTable<Summary extends MethodSummary>(
  evaluation: Evaluation<Summary>,
  descriptions: ReadonlyMap<string, string>,
  columns: readonly MethodColumn<Summary>[],
): Table {
  const all: MethodColumn<Summary>[] = [
    { heading: "Safe", cell: ({ safeShare, events }) => formatSafety(safeShare, events) },
    { heading: "Lower bound", cell: ({ safeLowerBound, events }) => formatSafety(safeLowerBound, events) },
    ...columns,
  ];
  const relayed = new Set(
    Object.keys(evaluation.methods).filter((method) => evaluation.methods[method].relayTrips !== undefined),
  );
  return {
    type: "table",
    columns: [{ heading: "Method" }, ...all.map(({ heading }) => ({ heading }))],
    rows: Object.entries(evaluation.methods).map(([method, summary]) => ({
      cells: [method, ...all.map(({ cell }) => cell(summary, method))],
      detail: (relayed.has(method) ? RELAYED.get(method) : undefined) ?? descriptions.get(method),
      emphasis: method === subjectOf(evaluation),
    })),
  };
}

/** A column of means over the scenarios. It shows dashes if none gave a result. */
export function meanColumn<Summary extends MethodSummary>(
  { failed }: Evaluation<Summary>,
  heading: string,
  pick: (summary: Summary) => number,
): MethodColumn<Summary> {
  return { heading, cell: (summary) => (failed.length < summary.events ? formatAmount(pick(summary)) : "–") };
}

/** Each method's cost as a share of that of `robust`. */
export function robustColumn(evaluation: Evaluation): MethodColumn<MethodSummary> {
  const robustCost = summaryOf(evaluation, "robust")?.meanCost ?? 0;
  return { heading: "Cost ÷ robust", cell: ({ meanCost }) => formatRatio(meanCost, robustCost) };
}

/** The small print under a table of methods. `more` explains the controller's own columns. */
export function methodNote(evaluation: Evaluation, more: string): Block {
  const { limitHz, criteria, methods, failed } = evaluation;
  const collapses = Object.entries(methods)
    .filter(([, { collapsed }]) => collapsed > 0)
    .map(([method, { collapsed }]) => `${collapsed} under ${method}`);
  const sentences = [
    `Every method ran the same ${formatCount(ownSummary(evaluation).events, "scenario")}.`,
    criteria
      ? `Safe: for the whole run, the frequency kept ${describeCriteria(evaluation)}.`
      : `Safe: the frequency never fell under ${limitHz} Hz.`,
    "Lower bound: the true share is at least this, with 95 % certainty (one-sided Clopper–Pearson).",
    more,
    collapses.length > 0 && `Collapses count as unsafe: ${collapses.join(", ")}.`,
    failed.length > 0 &&
      `The plant gave no result in ${formatCount(failed.length, "scenario")}, counted as unsafe for every method. ` +
        `The first, seed ${failed[0].seed}: ${failed[0].message}`,
  ];
  return { type: "note", text: sentences.filter(Boolean).join(" ") };
}

/** A sentence, after a space, on how many scenarios made the controller raise each flag. Empty if none did. */
export function describeFlags(counts: {
  insufficient: number;
  unfamiliar: number;
  undetected?: number;
}): string {
  const { insufficient, unfamiliar, undetected = 0 } = counts;
  const flags = (
    [
      [insufficient, "reported that it could not keep its margin"],
      [unfamiliar, "flagged its measurements as unlike the training data"],
      [undetected, "detected no event"],
    ] as const
  ).flatMap(([count, what]) => (count > 0 ? `${what} in ${formatCount(count, "scenario")}` : []));
  return flags.length > 0 ? ` The controller ${flags.join(", and ")}.` : "";
}
