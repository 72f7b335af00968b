import { formatAmount, formatNumber } from "../control/format.js";
import {
  describeFlags,
  meanColumn,
  type MethodColumn,
  methodNote,
  methodTable,
  robustColumn,
} from "../control/method-table.js";
import {
  compareCosts,
  describeBestRival,
  describeUncontrolled,
  type Finding,
  judgeEvaluation,
  ownSummary,
} from "../control/verdict.js";
import type { Block } from "../page/report.js";
import type { DcSummary, DcTrial } from "./dc-results.js";

const DESCRIPTIONS = new Map([
  ["drefc", "this regulator"],
  ["static", "margins never updated"],
  ["paper", "closed-form margins"],
  ["robust", "largest errors as margins"],
  ["droop", "proportional control"],
  ["tunedDroop", "proportional control, tuned"],
  ["none", "no control"],
]);

/** What a trial says of DC regulation. */
export function judgeRegulation({ evaluation }: DcTrial): Finding {
  const { shift } = evaluation;
  return judgeEvaluation("DC regulation", evaluation, [
    `DC regulation gave ${formatAmount(ownSummary(evaluation).meanMw)} MW at its peak, on average.`,
    ...describeBestRival(evaluation, "meanCost"),
    ...compareCosts(evaluation, { static: "the static variant’s", robust: "robust control’s" }),
    ...describeUncontrolled(evaluation),
    ...(shift
      ? [
          `All ran with ${shift.inertia} times the inertia and ${shift.governorTime} times the governors’ time constants.`,
        ]
      : []),
  ]);
}

/** The table of methods that control the links, with its small print. */
export function dcComparison({ evaluation }: DcTrial): Block[] {
  const { tickTimes, overControlHz } = evaluation;
  const columns: MethodColumn<DcSummary>[] = [
    meanColumn(evaluation, "Peak (MW)", ({ meanMw }) => meanMw),
    meanColumn(evaluation, "Energy (kWh)", ({ meanEnergyMwh }) => 1000 * meanEnergyMwh),
    meanColumn(evaluation, "Cost (MW²·s)", ({ meanCost }) => meanCost),
    robustColumn(evaluation),
    {
      heading: "Over-control",
      cell: ({ overControlShare }) => `${formatNumber(100 * overControlShare, 1)} %`,
    },
  ];
  if (tickTimes)
    columns.push({ heading: "Tick (ms)", cell: (_, method) => tickTimes[method]?.p99Ms.toFixed(2) ?? "–" });
  return [
    methodTable(evaluation, DESCRIPTIONS, columns),
    methodNote(
      evaluation,
      "Peak, energy and cost are means; the cost is uᵀRu over the whole event. " +
        `Over-control: the nadir stayed above ${Number(overControlHz.toFixed(4))} Hz.` +
        (tickTimes
          ? " Tick: the 99th percentile of the computing time, on the machine that wrote this report."
          : "") +
        describeFlags(ownSummary(evaluation)),
    ),
  ];
}
