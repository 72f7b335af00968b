import type { Section } from "@drefc/report";
import { BIN_COUNT } from "../bins.js";
import { millihertz, rounded } from "../format.js";
import { PAPER } from "../paper.js";
import { sectionOf, tableOf } from "../section.js";
import type { DensityFigures, DensityModel } from "./experiment.js";
import { judgeDensities } from "./finding.js";

const MODELS = [
  { model: "mixture", label: "Three-component mixture", color: "blue", dash: "solid" },
  { model: "gaussian", label: "Gaussian copula", color: "orange", dash: "dashed" },
  { model: "student", label: "t copula", color: "green", dash: "dotted" },
  { model: "kernel", label: "Either copula on a kernel marginal", color: "purple", dash: "dashed" },
] as const;

/** The paper's figure 1 and its three scores. */
export function densitySection(figures: DensityFigures): Section {
  const { errorsHz, deviationHz, skewness, excessKurtosis, curveHz, models } = figures;
  const published: Partial<Record<DensityModel, number>> = PAPER.densityRmse;
  return sectionOf(
    judgeDensities(figures),
    [
      `The ${errorsHz.length} errors have a standard deviation of ${millihertz(deviationHz)}, a skewness of ` +
        `${rounded(skewness, 2)} and an excess kurtosis of ${rounded(excessKurtosis, 2)}. A Gaussian has 0 for the last two.`,
      tableOf(
        "A lower RMSE is better, and so is a higher log density.",
        ["Model", "The paper's RMSE", "Our RMSE", "Held-out log density"],
        MODELS.map(({ model, label }) => [
          label,
          String(published[model] ?? "none"),
          models[model].rmse.toFixed(3),
          rounded(models[model].heldOutLogDensity, 4),
        ]),
      ),
      {
        type: "chart",
        title: "Nadir errors and their models",
        x: { label: "Predicted minus actual nadir (mHz)" },
        y: { label: "Density (1/mHz)" },
        marks: [
          {
            type: "histogram",
            values: errorsHz.map((hz) => 1000 * hz),
            bins: BIN_COUNT,
            label: "Errors",
            color: "grey",
          },
          ...MODELS.map(({ model, ...style }) => ({
            type: "line" as const,
            x: curveHz.map((hz) => 1000 * hz),
            y: models[model].curve.map((density) => density / 1000),
            ...style,
          })),
        ],
      },
    ],
    [
      "Each error comes from a model that never saw that event. The paper takes them from its training fit.",
      "A copula joins several variables. For one error it leaves only the marginal, so each copula is given its own: " +
        "a Gaussian and a Student's t, by maximum likelihood. On a kernel marginal the two are the same model.",
      `The RMSE is between a histogram of ${BIN_COUNT} equal bins and the model's mean density in each, with errors in standard deviations.`,
      "A model with more parameters follows its own histogram more closely, so the table adds a five-fold held-out score.",
    ],
  );
}
