import type { Chart } from "../chart/chart.js";
import { formatNumber } from "../control/format.js";
import { predictionScatter, predictionPoints } from "../control/prediction-scatter.js";
import { thinningNote, thinOut } from "../control/thin-out.js";
import type { Block } from "../page/report.js";
import type { DcHeldOut, DcResults } from "./dc-results.js";

/** How well the regulator's model predicts, and what its past errors tell of the next. */
export function errorBlocks({ fit, heldOut, limitHz }: DcResults): Block[] {
  const { conditional, marginal } = fit.logLikelihood;
  const effect = conditional > marginal ? "raises" : "does not raise";
  return [
    `A joint Gaussian mixture ties the last ${fit.pastErrors} errors to those still to come. Knowing them ${effect} ` +
      `the held-out log-likelihood of the next error: it is ${formatNumber(conditional, 2)} with them, and ` +
      `${formatNumber(marginal, 2)} without.`,
    ...(heldOut?.ticks.length ? heldOutCharts(heldOut, limitHz) : []),
    {
      type: "chart",
      title: "Errors by time ahead",
      caption: "Held-out errors near the limit. The largest are the margins of robust control.",
      x: { label: "Time ahead (s)" },
      y: { label: "Error (mHz)" },
      marks: [
        {
          type: "line",
          x: fit.leadSeconds,
          y: fit.rmseHz.map((hz) => 1000 * hz),
          points: true,
          label: "Root mean square",
        },
        {
          type: "line",
          x: fit.leadSeconds,
          y: fit.largestHz.map((hz) => 1000 * hz),
          points: true,
          dash: "dashed",
          label: "Largest",
        },
      ],
    },
  ];
}

function heldOutCharts({ leadSeconds, ticks }: DcHeldOut, limitHz: number): Chart[] {
  const pairs = ticks.map(({ predictedHz, errorHz }) => ({ predictedHz, actualHz: predictedHz - errorHz }));
  const followed = thinOut(
    ticks.flatMap(({ pastErrorHz, errorHz }) =>
      pastErrorHz === undefined ? [] : { x: 1000 * pastErrorHz, y: 1000 * errorHz },
    ),
  );
  return [
    {
      ...predictionScatter("frequency", pairs, limitHz, [
        { type: "dots", ...predictionPoints(pairs), color: "blue", label: "A tick" },
      ]),
      title: `Predicted against actual, ${leadSeconds} s ahead`,
      caption: `The training events, predicted by models that never saw them.${thinningNote(ticks.length)}`,
    },
    {
      type: "chart",
      title: "What the last error tells",
      caption: "The more these ticks line up, the more the online update can narrow the margins.",
      x: { label: "Latest known error (mHz)" },
      y: { label: `Error ${leadSeconds} s ahead (mHz)` },
      marks: [
        { type: "dots", x: followed.map(({ x }) => x), y: followed.map(({ y }) => y), label: "A tick" },
      ],
    },
  ];
}
