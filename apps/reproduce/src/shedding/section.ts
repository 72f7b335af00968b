import type { Section } from "@drefc/report";
import { millihertz, percent, rounded } from "../format.js";
import { PAPER } from "../paper.js";
import { nadirChart } from "../safety/nadir-chart.js";
import { boundedText } from "../safety/promise.js";
import { safeText } from "../safety/tally.js";
import { sectionOf, tableOf } from "../section.js";
import type { SheddingFigures } from "./experiment.js";
import { judgeGridShedding, judgeLinearShedding } from "./finding.js";

const LABELS = {
  paper: "The paper's margin",
  remedy: "The paper's margin, set to 95.5 %",
  exact: "The exact margin",
  drefc: "Our default",
  robust: "Robust: the largest error at any step",
  robustNadir: "Robust: the largest nadir error",
  none: "No control",
};
const RECIPES = ["paper", "remedy", "exact", "drefc"] as const;

/** The paper's figures 3 and 4. */
export function linearSheddingSection(figures: SheddingFigures): Section {
  const { limitHz, gamma, linear, byRadius } = figures;
  return sectionOf(
    judgeLinearShedding(figures),
    [
      "This check draws errors from the very mixture that sized the margin, so it tests the margin's formula and not the model.",
      tableOf(
        `The safe share of ${PAPER.scenarios} drawn errors. The last two columns are worked out, so chance has no part in them.`,
        ["Method", "Margin", "Reference, drawn", "Its own worst, drawn", "Reference", "True worst"],
        RECIPES.map((method) => {
          const { reference, worst, coverage } = linear[method];
          const worked = [coverage.reference, coverage.least].map((share) => percent(share, 1));
          return [
            LABELS[method],
            millihertz(coverage.marginHz),
            safeText(reference),
            safeText(worst),
            ...worked,
          ];
        }),
      ),
      nadirChart("The paper's margin, reference distribution", linear.paper.reference, limitHz),
      nadirChart("The paper's margin, its worst distribution", linear.paper.worst, limitHz),
      tableOf(
        "What each margin covers at other radii: under the reference, and under the true worst distribution.",
        [
          "√γ in deviations",
          "Paper: margin",
          "Paper: reference",
          "Paper: worst",
          "Exact: margin",
          "Exact: reference",
          "Exact: worst",
        ],
        byRadius.map(({ radius, paper, exact }) => [
          String(radius),
          ...[paper, exact].flatMap(({ marginHz, reference, least }) => [
            millihertz(marginHz),
            percent(reference, 1),
            percent(least, 1),
          ]),
        ]),
      ),
    ],
    [
      `The paper gives no γ. We take √γ = ${millihertz(Math.sqrt(gamma))}, two standard errors of the errors' mean, for its margin and the exact one alike.`,
      "Both of those use three components over all nadir errors, and give every decision the same margin. Our default is the controller of " +
        "drefc shed fit: errors near the limit, a margin scaled for each decision, and a calibrated γ. Its margin in the table is that of a typical decision.",
      "In the paper every scenario needs control. We take the grid's scenarios in which the method sheds and finds that enough, and use them in turn.",
      "Every method gets the same random quantiles. A method's own worst distribution is the one that its DREFC-L returns.",
      "A nadir within 1 µHz of the limit counts as unsafe, since the exact worst case has a point mass just past the margin.",
    ],
  );
}

/** The same methods on a plant that they have never seen. */
export function gridSheddingSection(figures: SheddingFigures): Section {
  const { limitHz, grid } = figures;
  return sectionOf(
    judgeGridShedding(figures),
    [
      tableOf(
        `${grid.none.events} fresh scenarios, of which ${grid.none.falling.events} are unsafe without control. In brackets: the one-sided 95 % lower bound.`,
        ["Method", "Safe", "Safe, of those that need control", "Mean shed (MW)", "Mean cost (MW²)"],
        ([...RECIPES, "robustNadir", "robust", "none"] as const).map((method) => {
          const check = grid[method];
          return [
            LABELS[method],
            boundedText(check),
            boundedText(check.falling),
            rounded(check.meanMw),
            rounded(check.meanCost),
          ];
        }),
      ),
      nadirChart(LABELS.paper, grid.paper, limitHz),
      nadirChart(LABELS.drefc, grid.drefc, limitHz),
    ],
    [
      "The methods are those of the last section, on the same scenarios and the same noise. All are fitted to the training events alone.",
      "The promise is about all events, mild ones too, and so is the verdict. The share among those that need control is the harder test.",
      "A scenario that collapses, or that the plant fails to run, counts as unsafe.",
    ],
  );
}
