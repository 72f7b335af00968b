import { formatSafety, type MethodSummary } from "@drefc/evaluation";
import { formatAmount, formatMillihertz } from "../control/format.js";
import {
  describeFlags,
  meanColumn,
  type MethodColumn,
  methodNote,
  methodTable,
  robustColumn,
} from "../control/method-table.js";
import { summaryOf } from "../control/trial.js";
import {
  compareCosts,
  describeBestRival,
  describeUncontrolled,
  type Finding,
  judgeEvaluation,
  ownSummary,
} from "../control/verdict.js";
import type { Block } from "../page/report.js";
import type { MarginEvaluation, ShedTrial } from "./shed-results.js";

const DESCRIPTIONS = new Map([
  ["drefc", "this controller"],
  ["paper", "the paper’s closed-form margin"],
  ["robust", "margin: largest error at any step"],
  ["robustNadir", "margin: largest error in a nadir"],
  ["noMargin", "trusts the prediction"],
  ["relays", "staged under-frequency relays"],
  ["tunedRelays", "a relay table, tuned"],
  ["rocof", "one shot by the first fall, tuned"],
  ["none", "no control"],
  ["hindsight", "least shedding, known afterwards"],
]);

/** What a trial says of load shedding. */
export function judgeShedding({ evaluation }: ShedTrial): Finding {
  const { meanMw } = ownSummary(evaluation);
  const yardsticks = [
    ...(evaluation.bestRival ? [] : [["relays", "by staged relays"]]),
    ["hindsight", "at the least in hindsight"],
  ].flatMap(([method, words]) => {
    const summary = summaryOf(evaluation, method);
    return summary ? `${formatAmount(summary.meanMw)} MW ${words}` : [];
  });
  const shifted = evaluation.shifted && ownSummary(evaluation.shifted);
  const underShift =
    shifted && shifted.safeShare < evaluation.confidence
      ? [
          `Under a shift that training never saw, only ${formatSafety(shifted.safeShare, shifted.events)} were safe with it.`,
        ]
      : [];
  return judgeEvaluation("load shedding", evaluation, [
    `Load shedding cut ${formatAmount(meanMw)} MW on average${yardsticks.length > 0 ? `, against ${yardsticks.join(" and ")}` : ""}.`,
    ...describeBestRival(evaluation, "meanMw"),
    ...compareCosts(evaluation, { robust: "robust control’s", robustNadir: "the tighter robustNadir’s" }),
    ...describeUncontrolled(evaluation),
    ...underShift,
  ]);
}

/** The table of shedding methods, with its small print. */
export function shedComparison({ evaluation }: ShedTrial): Block[] {
  const columns = [
    ...amountColumns(evaluation),
    robustColumn(evaluation),
    millihertzColumn("Margin", evaluation.marginsHz),
  ];
  return [
    methodTable(evaluation, DESCRIPTIONS, columns),
    methodNote(
      evaluation,
      "Shed and cost are means; the cost uᵀRu is a weighted sum of squared megawatts. The margin of drefc is that of a typical decision." +
        describeFlags(evaluation.decisions),
    ),
  ];
}

/** The mean load shed and its cost. */
export function amountColumns(evaluation: MarginEvaluation): MethodColumn<MethodSummary>[] {
  return [
    meanColumn(evaluation, "Shed (MW)", ({ meanMw }) => meanMw),
    meanColumn(evaluation, "Cost (MW²)", ({ meanCost }) => meanCost),
  ];
}

/** A frequency for each method that has one. */
export function millihertzColumn(
  name: string,
  valuesHz: Readonly<Record<string, number>>,
): MethodColumn<MethodSummary> {
  return {
    heading: `${name} (mHz)`,
    cell: (_, method) => (Object.hasOwn(valuesHz, method) ? formatMillihertz(valuesHz[method]) : "–"),
  };
}
