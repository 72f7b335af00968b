import { formatConfidence, isSafe } from "@drefc/evaluation";
import type { Chart, Mark } from "../chart/chart.js";
import { extent } from "../chart/coordinates.js";
import { formatRatio } from "../control/format.js";
import { thinningNote, thinOut } from "../control/thin-out.js";
import type { ShedCosts, ShedTrial } from "./shed-results.js";

/** Cost against confidence, beside the two robust margins. Each further nine of confidence takes the same room. */
export function costChart({ curve, robust, robustNadir }: ShedCosts, confidence: number): Chart {
  const odds = (probability: number): number => 1 / (1 - probability);
  const points = (chosen: ShedCosts["curve"]): { x: number[]; y: number[] } => ({
    x: chosen.map((point) => odds(point.confidence)),
    y: chosen.map(({ meanCost }) => meanCost),
  });
  const extrapolated = curve.filter(({ supported }) => !supported);
  const hollow: Mark = {
    type: "dots",
    ...points(extrapolated),
    color: "blue",
    hollow: true,
    label: "Unconfirmed",
  };
  const own = curve.find((point) => point.confidence === confidence);
  const shares =
    own && robust > 0
      ? ` At ${formatConfidence(confidence)} it is ${formatRatio(own.meanCost, robust)} of robust’s and ` +
        `${formatRatio(own.meanCost, robustNadir)} of robustNadir’s.`
      : "";
  const caveat =
    extrapolated.length > 0 ? " At a hollow point, the errors seen do not confirm the confidence." : "";
  const ticks = [0.5, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999, 0.99999].filter(
    (tick) =>
      curve.some((point) => point.confidence <= tick) && curve.some((point) => point.confidence >= tick),
  );
  return {
    type: "chart",
    title: "Cost against confidence",
    caption:
      "The mean cost of deciding on the same events at each confidence, and with the largest error seen as the " +
      `margin: at any step (robust) or in a nadir (robustNadir).${shares}${caveat}`,
    x: {
      label: "Confidence (%)",
      log: true,
      ticks: ticks.map((tick) => ({ value: odds(tick), label: formatConfidence(tick).replace(" %", "") })),
    },
    y: { label: "Cost (MW²)", domain: [0, 1.08 * Math.max(robust, robustNadir, ...points(curve).y) || 1] },
    marks: [
      { type: "line", ...points(curve), color: "blue", points: true, label: "drefc" },
      ...(extrapolated.length > 0 ? [hollow] : []),
      { type: "rule", y: robust, color: "purple", label: "robust" },
      { type: "rule", y: robustNadir, color: "green", dash: "dotted", label: "robustNadir" },
    ],
  };
}

/** What the controller shed in each scenario, against the least that would have done. None if that is not known. */
export function hindsightCharts({ evaluation: { limitHz }, scenarios }: ShedTrial): Chart[] {
  const known = scenarios.map(({ outcomes }) => outcomes).filter((outcomes) => "hindsight" in outcomes);
  if (known.length === 0) return [];
  const points = (safe: boolean): { x: number[]; y: number[] } => {
    const drawn = thinOut(known.filter(({ drefc }) => isSafe(drefc, limitHz) === safe));
    return { x: drawn.map(({ hindsight }) => hindsight.totalMw), y: drawn.map(({ drefc }) => drefc.totalMw) };
  };
  const ends = [0, extent(known.map(({ hindsight }) => hindsight.totalMw))[1]];
  return [
    {
      type: "chart",
      title: "Load shed against the least needed",
      caption: `The height above the line is the price of deciding before the nadir is known.${thinningNote(known.length)}`,
      x: { label: "Least in hindsight (MW)" },
      y: { label: "Shed by drefc (MW)" },
      marks: [
        { type: "dots", ...points(true), color: "blue", label: "Safe" },
        { type: "dots", ...points(false), color: "black", symbol: "cross", label: "Unsafe" },
        { type: "line", x: ends, y: ends, color: "black", thin: true, label: "Just enough" },
      ],
    },
  ];
}
