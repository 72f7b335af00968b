import { eventsNeeded } from "@drefc/evaluation";
import type { Chart, Section } from "@drefc/report";
import { millihertz, percent, rounded } from "../format.js";
import { PAPER } from "../paper.js";
import { sectionOf, tableOf } from "../section.js";
import { type CostFigures, costShares } from "./experiment.js";
import { judgeCosts } from "./finding.js";

const LINES = [
  { method: "paper", label: "The paper's margin", color: "orange", dash: "dashed" },
  { method: "exact", label: "The exact margin", color: "green", dash: "dotted" },
  { method: "drefc", label: "Our default", color: "blue", dash: "solid" },
] as const;

const TITLES = {
  robust: "Against the largest error at any step",
  robustNadir: "Against the largest nadir error",
};

/** The paper's figure 7, against its baseline and against a tougher one. */
export function costSection(figures: CostFigures): Section {
  const { confidences, methods } = figures;
  const cells = LINES.map(({ method }) => {
    const tougher = costShares(figures, method, "robustNadir");
    return costShares(figures, method, "robust").map(
      (share, index) => `${percent(share)} (${percent(tougher[index])})`,
    );
  });
  return sectionOf(
    judgeCosts(figures),
    [
      costChart(figures, "robust"),
      costChart(figures, "robustNadir"),
      tableOf(
        "Cost as a share of robust control's. In brackets: against the largest nadir error. The last two columns say what that cost buys.",
        [
          "Confidence",
          ...LINES.map(({ label }) => label),
          "The paper's margin covers",
          "Held-out errors show our default",
        ],
        confidences.map((confidence, index) => [
          String(confidence),
          ...cells.map((column) => column[index]),
          percent(methods.paper[index].coverage, 1),
          methods.drefc[index].supported ? "yes" : "no",
        ]),
      ),
    ],
    [
      "The cost is the mean uᵀRu of shedding, over the scenarios of the nonlinear grid. The methods and γ are those of the shedding check. At a fixed γ the exact margin grows like √(γ/α), so it is dear at the highest confidences.",
      "The paper words its robust margin as the largest error in the predicted frequency. Only the nadir matters to the limit, so we also take the largest nadir error, which is harder to beat.",
      `Safety was checked at 0.95 only. Showing 0.999 takes ${rounded(eventsNeeded(0.999), 4)} events, so the margins there extrapolate the mixture's tail, and a low cost is no sign of a good margin.`,
    ],
  );
}

function costChart(figures: CostFigures, baseline: keyof typeof TITLES): Chart {
  const { marginHz, cappedShare } = figures.baselines[baseline];
  const odds = (confidence: number): number => 1 / (1 - confidence);
  const x = figures.confidences.map(odds);
  const { least, most, highest } = PAPER.cost;
  const published = {
    x: [0.95, 0.99, 0.999].map(odds),
    y: [least, most, highest].map((share) => 100 * share),
  };
  return {
    type: "chart",
    title: TITLES[baseline],
    caption: `That margin is ${millihertz(marginHz)}. It is out of reach in ${percent(cappedShare, 1)} of decisions, which shed everything.`,
    x: {
      label: "Confidence",
      log: true,
      ticks: [0.95, 0.98, 0.99, 0.999].map((value) => ({ value: odds(value), label: String(value) })),
    },
    y: { label: "Share of the robust cost (%)" },
    marks: [
      { type: "rule", y: 100, label: "Robust control", color: "grey" },
      ...LINES.map(({ method, ...style }) => ({
        type: "line" as const,
        x,
        y: costShares(figures, method, baseline).map((share) => 100 * share),
        points: true,
        ...style,
      })),
      ...(baseline === "robust"
        ? [{ type: "dots", ...published, symbol: "square", label: "As published", color: "black" } as const]
        : []),
    ],
  };
}
