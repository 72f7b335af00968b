import { formatConfidence, formatSafety, type MethodSummary } from "@drefc/evaluation";
import type { Chart } from "../chart/chart.js";
import { formatAmount, formatCount, formatMillihertz } from "../control/format.js";
import { methodTable } from "../control/method-table.js";
import { ownSummary, standingOf } from "../control/verdict.js";
import type { Block } from "../page/report.js";
import { amountColumns, millihertzColumn } from "./comparison.js";
import type { ShiftedEvaluation } from "./shed-results.js";

type Rival = MethodSummary & { readonly radiusHz: number };

/** The safety and the cost of a larger radius, under conditions that training never saw. */
export function shiftBlocks(shifted: ShiftedEvaluation): Block[] {
  const { shift, confidence, methods, gammas } = shifted;
  const radiiHz = Object.fromEntries(Object.entries(gammas).map(([name, gamma]) => [name, Math.sqrt(gamma)]));
  const own: Rival = { ...ownSummary(shifted), radiusHz: radiiHz.drefc };
  const rivals = Object.entries(radiiHz)
    .map(([name, radiusHz]): Rival => ({ ...methods[name], radiusHz }))
    .sort((a, b) => a.radiusHz - b.radiusHz);
  const share = ({ safeShare, events }: Rival): string => formatSafety(safeShare, events);
  const record = (rival: Rival): string =>
    `${share(rival)} for ${formatAmount(rival.meanMw)} MW at √γ\u00a0=\u00a0${formatMillihertz(rival.radiusHz)} mHz`;
  const standing = { shown: "confirms", met: "meets but does not confirm", missed: "misses" }[
    standingOf(own.safeShare, own.safeLowerBound, confidence)
  ];
  const descriptions = new Map([
    ...Object.keys(gammas).map(
      (name) => [name, gammas[name] === 0 ? "trusts the mixture" : "another radius"] as const,
    ),
    ["drefc", "this controller"],
    ["none", "no control"],
  ]);
  return [
    `The radius γ is insurance against errors unlike those seen. To try it, ${formatCount(own.events, "scenario")} ran ` +
      `with ${shift.inertia} times the inertia and ${shift.governorTime} times the governors’ time constants, which ` +
      `training never saw. The controller was safe in ${share(own)} of them, which ${standing} the ` +
      `${formatConfidence(confidence)} asked for. The safe share went from ${record(rivals[0])} to ` +
      `${record(rivals[rivals.length - 1])}.`,
    methodTable(shifted, descriptions, [
      ...amountColumns(shifted),
      millihertzColumn("√γ", radiiHz),
      millihertzColumn("Margin", shifted.marginsHz),
    ]),
    { type: "note", text: "The number after “radius” is √γ in standard deviations of the errors." },
    ...radiusCharts(rivals, own, confidence),
  ];
}

function radiusCharts(rivals: readonly Rival[], own: Rival, confidence: number): Chart[] {
  const x = { label: "Radius √γ (mHz)" };
  const radii = rivals.map(({ radiusHz }) => 1000 * radiusHz);
  const ours = {
    type: "dots",
    x: [1000 * own.radiusHz],
    color: "black",
    symbol: "square",
    label: "This controller",
  } as const;
  const shares = rivals.map(({ safeShare }) => 100 * safeShare);
  const bounds = rivals.map(({ safeLowerBound }) => 100 * safeLowerBound);
  return [
    {
      type: "chart",
      title: "Safety under the shift",
      x,
      y: { label: "Safe scenarios (%)" },
      marks: [
        { type: "line", x: radii, y: shares, color: "blue", points: true, label: "Safe" },
        { type: "band", x: radii, low: bounds, high: shares, color: "sky", label: "Down to its bound" },
        { type: "rule", y: 100 * confidence, color: "red", label: "Asked for" },
        { ...ours, y: [100 * own.safeShare] },
      ],
    },
    {
      type: "chart",
      title: "Its price",
      x,
      y: {
        label: "Mean load shed (MW)",
        domain: [0, 1.08 * Math.max(...rivals.map(({ meanMw }) => meanMw)) || 1],
      },
      marks: [
        {
          type: "line",
          x: radii,
          y: rivals.map(({ meanMw }) => meanMw),
          color: "blue",
          points: true,
          label: "Shed",
        },
        { ...ours, y: [own.meanMw] },
      ],
    },
  ];
}
