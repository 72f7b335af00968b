import type { Section } from "@drefc/report";
import { millihertz, percent, rounded } from "../format.js";
import { PAPER } from "../paper.js";
import { nadirChart } from "../safety/nadir-chart.js";
import { boundedText } from "../safety/promise.js";
import { safeText } from "../safety/tally.js";
import { sectionOf, tableOf } from "../section.js";
import type { RegulationFigures } from "./experiment.js";
import { judgeGridRegulation, judgeLinearRegulation } from "./finding.js";
import type { RegulationMethod } from "./variants.js";

const LABELS: Record<RegulationMethod, string> = {
  paperOnline: "The paper's margin, with the update",
  paperStatic: "The paper's margin, without it",
  exactOnline: "The exact margin, with the update",
  exactStatic: "The exact margin, without it",
  drefc: "Our default",
};
const METHODS = Object.keys(LABELS) as RegulationMethod[];

/** The paper's figure 5. */
export function linearRegulationSection(figures: RegulationFigures): Section {
  const { limitHz, overControlHz, gamma, pastErrors, futureErrors, linear } = figures;
  return sectionOf(
    judgeLinearRegulation(figures),
    [
      `Each variant is checked against its own distribution, so this check cannot show that the update helps. The paper's gap in safety is one or two of its ${PAPER.scenarios} scenarios.`,
      tableOf(
        `Shares of ${PAPER.scenarios} drawn errors. Over-control is a nadir above ${rounded(overControlHz, 6)} Hz under the worst distribution.`,
        ["Method", "Safe, reference", "Safe, its own worst", "Over-control"],
        METHODS.map((method) => {
          const { reference, worst, overControlShare } = linear[method];
          return [LABELS[method], safeText(reference), safeText(worst), percent(overControlShare, 1)];
        }),
      ),
      nadirChart(LABELS.paperOnline, linear.paperOnline.worst, limitHz),
      nadirChart(LABELS.paperStatic, linear.paperStatic.worst, limitHz),
    ],
    [
      "The paper does not say how sampled errors enter a closed loop. We take one plan from each scenario of the grid, the middle one of those that ride the limit plus the margin, and use these in turn.",
      "One random quantile gives the error at every lead of that plan, as one error makes a scenario in the paper. With the update, its distribution is conditioned on the errors that the plan had seen.",
      `The mixture joins M = ${pastErrors} past and N = ${futureErrors} future errors. Each step is held at 95 %, with √γ = ${millihertz(Math.sqrt(gamma))}: two standard errors at the nearest lead.`,
      "Our default is the regulator of drefc dc fit, with the exact margin, the update, and a γ calibrated so that whole events are safe.",
      "The paper calls over-control its economic indicator, and reads a larger one as better. It counts needless support, so we read a smaller one as better.",
    ],
  );
}

/** The same regulators in closed loop, on a plant that they have never seen. */
export function gridRegulationSection(figures: RegulationFigures): Section {
  const { limitHz, grid } = figures;
  return sectionOf(
    judgeGridRegulation(figures),
    [
      tableOf(
        `${grid.drefc.events} fresh scenarios. In brackets: the one-sided 95 % lower bound.`,
        ["Method", "Safe", "Over-control", "Mean peak (MW)", "Mean cost (MW²·s)"],
        METHODS.map((method) => {
          const check = grid[method];
          return [
            LABELS[method],
            boundedText(check),
            percent(check.overControlShare, 1),
            rounded(check.meanMw),
            rounded(check.meanCost),
          ];
        }),
      ),
      nadirChart(LABELS.paperOnline, grid.paperOnline, limitHz),
      nadirChart(LABELS.drefc, grid.drefc, limitHz),
    ],
    [
      "The methods are those of the last section, on the same scenarios and the same noise. All share our model, error mixture and planner, and differ only in their margins.",
      "An event is safe only if the true frequency stays above the limit throughout. That share may lie on either side of the 95 % for each step: a regulator rides the limit for many steps, but a later plan can make up for an earlier error.",
    ],
  );
}
