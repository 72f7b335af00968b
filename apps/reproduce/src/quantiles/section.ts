import type { Chart, Section } from "@drefc/report";
import { percent } from "../format.js";
import { PAPER } from "../paper.js";
import { sectionOf, tableOf } from "../section.js";
import type { QuantileFigures, QuantileScatter } from "./experiment.js";
import { judgeCorrelation, judgeFlips } from "./finding.js";

/** The two scatter plots that the paper describes. */
export function correlationSection(figures: QuantileFigures): Section {
  return sectionOf(judgeCorrelation(figures), figures.scatters.map(scatterChart), [
    `The paper does not say how its ${PAPER.randomMixtures} mixtures are drawn. Here every weight, mean and standard deviation is uniform in (0, 1), and the weights are then normalised.`,
    "Nor does it say what its two plots are. Ours have three and five components, at a confidence of 0.95.",
  ]);
}

/** Table I, and how it depends on the spread of the components. */
export function flipSection(figures: QuantileFigures): Section {
  const { flips, bySpread } = figures;
  const { components, alphas, shares, most } = PAPER.flips;
  const x = bySpread.map(({ spread }) => spread);
  const spreadAxis = { label: "Spread of the components (1 as drawn)", log: true };
  return sectionOf(
    judgeFlips(figures),
    [
      tableOf(
        "The share of pairs whose order flips: ours, with the paper's in brackets.",
        ["Components", ...alphas.map((alpha) => `α = ${alpha}`)],
        components.map((count, row) => [
          String(count),
          ...flips[row].map((share, column) => `${percent(share, 1)} (${percent(shares[row][column], 2)})`),
        ]),
      ),
      {
        type: "chart",
        title: "Flips grow with the spread",
        caption: "The range over the fifteen cells of the table.",
        x: spreadAxis,
        y: { label: "Pairs that flip (%)" },
        marks: [
          {
            type: "line",
            x,
            y: bySpread.map(({ mostFlips }) => 100 * mostFlips),
            points: true,
            label: "Most",
            color: "blue",
          },
          {
            type: "line",
            x,
            y: bySpread.map(({ leastFlips }) => 100 * leastFlips),
            dash: "dotted",
            points: true,
            label: "Least",
            color: "sky",
          },
          { type: "rule", y: 100 * most, label: "The paper's most", color: "orange" },
        ],
      },
      {
        type: "chart",
        title: "What the approximate 95 % quantile covers",
        caption: "In the median mixture of three components.",
        x: spreadAxis,
        y: { label: "Coverage (%)" },
        marks: [
          {
            type: "line",
            x,
            y: bySpread.map(({ medianCoverage }) => 100 * medianCoverage),
            points: true,
            label: "Covered",
            color: "blue",
          },
          { type: "rule", y: 100 * PAPER.confidence, label: "Promised", color: "red" },
        ],
      },
      tableOf(
        "The correlation and the flips at each spread.",
        ["Spread", "Pearson, three components", "Least flips", "Most flips"],
        bySpread.map(({ spread, pearson, leastFlips, mostFlips }) => [
          String(spread),
          pearson.toFixed(4),
          percent(leastFlips, 2),
          percent(mostFlips, 2),
        ]),
      ),
      `For jointly normal scores, a correlation of r flips arccos(r)/π of all pairs. The paper's own ${PAPER.pearson.join(" and ")} ` +
        `would then flip ${PAPER.pearson.map((r) => percent(Math.acos(r) / Math.PI, 1)).join(" and ")}.`,
    ],
    [
      `The mixtures are drawn as above, and every pair of the ${PAPER.randomMixtures} is compared.`,
      "The caption of Table I speaks of keeping the order. Its figures and the text show that it counts flips.",
      "The spread moves each mixture's components toward their weighted average, or their means away from it. That leaves the approximate quantile as it is.",
    ],
  );
}

function scatterChart({ components, exact, approximate, pearson, medianCoverage }: QuantileScatter): Chart {
  const ends = [Math.min(...exact, ...approximate), Math.max(...exact, ...approximate)];
  return {
    type: "chart",
    title: `${components} components`,
    caption: `Pearson ${pearson.toFixed(3)}. In the median mixture the approximation covers ${percent(medianCoverage, 1)}.`,
    x: { label: "True 95 % quantile" },
    y: { label: "Approximate quantile" },
    marks: [
      { type: "line", x: ends, y: ends, dash: "dashed", thin: true, label: "Equal", color: "black" },
      { type: "dots", x: exact, y: approximate, label: "Mixtures", color: "blue" },
    ],
  };
}
