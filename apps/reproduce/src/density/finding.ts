import { agreementOf, type Finding } from "../finding.js";
import { PAPER } from "../paper.js";
import type { DensityFigures } from "./experiment.js";

/** Whether the mixture fits best, and the copulas rank as in the paper. */
export function judgeDensities({ models: { mixture, gaussian, student, kernel } }: DensityFigures): Finding {
  const mixtureWins = mixture.rmse < Math.min(gaussian.rmse, student.rmse);
  const sameOrder = gaussian.rmse < student.rmse;
  const better = sameOrder ? "Gaussian" : "t";
  return {
    id: "density",
    experiment: "Density of nadir errors",
    paper: `RMSE ${Object.values(PAPER.densityRmse).join(", ")} (mixture, Gaussian copula, t copula)`,
    ours: `RMSE ${[mixture, gaussian, student].map(({ rmse }) => rmse.toFixed(3)).join(", ")}`,
    agreement: agreementOf(mixtureWins, sameOrder),
    conclusion:
      (mixtureWins
        ? `The mixture fits the histogram best of the three, and the ${better} copula comes second.`
        : `The ${better} copula fits the histogram better than the mixture does.`) +
      (kernel.rmse < mixture.rmse
        ? " A copula on a kernel marginal follows it more closely than the mixture."
        : ""),
    rule:
      "The claim holds if the mixture has the least RMSE of the three, and the figure if the copulas also rank as " +
      "in the paper. Its RMSE has no stated unit or bins, so only the order can be compared.",
  };
}
