import type { Evaluation, MethodSummary } from "@drefc/evaluation";
import type { Section } from "../page/report.js";
import { formatCount, formatRatio } from "./format.js";
import { meanColumn, methodTable } from "./method-table.js";

/** A fault is tolerated if it costs at most this share of the scenarios, and less than this many times the MW. */
const MOST_LOSS = 0.05;
const MOST_TIMES = 2;

/** One controller on the same scenarios, on the feed `clean` and through each fault. */
export type FeedResults = Evaluation<
  MethodSummary & { readonly description: string; readonly fellBack: number }
>;

/** A section, for a `Part`, on what the faults of a live feed cost. */
export function feedSection(evaluation: FeedResults): Section {
  const { clean, ...faulty } = evaluation.methods;
  const faults = Object.entries(faulty);
  const loss = ({ safeShare }: MethodSummary): number => clean.safeShare - safeShare;
  const points = (share: number): string => (100 * share).toFixed(1);
  const excesses = faults.flatMap(([fault, summary]) => [
    ...(loss(summary) > MOST_LOSS + 1e-9
      ? [`${fault} costs ${points(loss(summary))} points of safety.`]
      : []),
    ...(summary.meanMw > MOST_TIMES * clean.meanMw ? [`${fault} more than doubles the MW.`] : []),
  ]);
  const worst = Math.max(0, ...faults.map(([, summary]) => loss(summary)));
  const tone = worst > MOST_LOSS + 1e-9 || evaluation.failed.length === clean.events ? "bad" : "caution";
  const table = methodTable(
    evaluation,
    new Map(Object.entries(evaluation.methods).map(([feed, { description }]) => [feed, description])),
    [
      meanColumn(evaluation, "MW", ({ meanMw }) => meanMw),
      { heading: "MW ÷ clean", cell: ({ meanMw }) => formatRatio(meanMw, clean.meanMw) },
      { heading: "Fell back", cell: ({ fellBack }, feed) => (feed === "clean" ? "–" : String(fellBack)) },
    ],
  );
  const note =
    `The controller ran the same ${formatCount(clean.events, "scenario")} on each feed. A fault that strikes once starts ` +
    "between half a second before the event and a second after it. Fell back: the scenarios in which the fallback rule " +
    "chose an action. The confidence is promised for a clean feed alone.";
  return {
    heading: "on a faulty feed",
    verdict:
      excesses.length > 0 || tone === "bad"
        ? { tone, text: "The controller does not hold up on every faulty feed.", details: excesses }
        : {
            tone: "good",
            text: `No fault cost more than ${points(worst)} points of safety, or doubled the MW.`,
          },
    blocks: [
      { ...table, columns: table.columns.with(0, { heading: "Feed" }) },
      { type: "note", text: note },
    ],
  };
}
