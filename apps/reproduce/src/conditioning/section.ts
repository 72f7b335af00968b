import { logDensities } from "@drefc/gmm";
import type { Chart, Section } from "@drefc/report";
import { quantile } from "simple-statistics";
import { BIN_COUNT, evenlySpaced } from "../bins.js";
import { sectionOf, tableOf } from "../section.js";
import type { ConditioningFigures, ConditioningGain, JointDensity } from "./experiment.js";
import { judgeConditioning } from "./finding.js";

const GRID_POINTS = 141;

/** The paper's figure 2, and the gain from conditioning. */
export function conditioningSection(figures: ConditioningFigures): Section {
  const { stepSeconds, joints, alongForecast, regulator } = figures;
  const row = (label: string, { probability, logGain, logGainError }: ConditioningGain): string[] => [
    label,
    probability.marginal.toFixed(2),
    probability.conditional.toFixed(2),
    `${logGain.toFixed(2)} ± ${logGainError.toFixed(2)}`,
  ];
  return sectionOf(
    judgeConditioning(figures),
    [
      ...joints.map(jointChart),
      tableOf(
        "The next error, without and with the two before it. ± is one standard error.",
        ["Errors", "Probability alone", "Probability given two", "Gain in log density"],
        [
          row("Along one forecast", alongForecast),
          ...(regulator ? [row("Of the regulator, from tick to tick", regulator.fromTickToTick)] : []),
        ],
      ),
      ...(regulator
        ? [
            `The regulator's own mixture conditions on more errors, and looks further ahead. At its nearest lead it gains ${regulator.logGain.toFixed(2)} in held-out log density.`,
          ]
        : []),
    ],
    [
      `The series x₁ … x_T is the error along the shedding model's one forecast of each training event, in steps of ${stepSeconds} s.`,
      "A regulator forecasts anew at each tick, so the errors that it learns of are less alike. They have a row of their own, over the same span of time.",
      `A single value has a density and no probability. We take the probability of its bin, of ${BIN_COUNT} over the errors' range, and add the log density, which needs no bins. “Times as likely” is the exponential of its gain.`,
      "The paper sets M = 1 but conditions on two errors, as we do. Each half of the events is scored by mixtures fitted to the other half.",
    ],
  );
}

function jointChart({ lag, correlation, mixture, pairsHz }: JointDensity): Chart {
  const reachHz = quantile(pairsHz.flat().map(Math.abs), 0.95);
  const gridHz = evenlySpaced(-reachHz, reachHz, GRID_POINTS);
  const grid = gridHz.map((hz) => 1000 * hz);
  const domain: [number, number] = [grid[0], grid[GRID_POINTS - 1]];
  const [x, y] = [0, 1].map((side) => pairsHz.map((pair) => 1000 * pair[side]));
  const values = gridHz.map((laterHz) =>
    logDensities(
      mixture,
      gridHz.map((hz) => [hz, laterHz]),
    ),
  );
  return {
    type: "chart",
    title: `Errors at t and t + ${lag}`,
    caption: `Correlation ${correlation.toFixed(3)}. The contours hold about 50, 80 and 95 % of the pairs.`,
    x: { label: "Error at t (mHz)", domain },
    y: { label: `Error at t + ${lag} (mHz)`, domain },
    marks: [
      { type: "dots", x, y, hollow: true, label: "Some of the pairs", color: "grey" },
      {
        type: "contours",
        x: grid,
        y: grid,
        values,
        levels: quantile(logDensities(mixture, pairsHz), [0.05, 0.2, 0.5]),
        label: "Three-component mixture",
        color: "blue",
      },
    ],
  };
}
