import { agreementOf, type Finding } from "../finding.js";
import { rounded } from "../format.js";
import { PAPER } from "../paper.js";
import type { ConditioningFigures } from "./experiment.js";

const TOLERANCE = 0.1;

/** Whether past errors sharpen the next one, and by as much as in the paper. */
export function judgeConditioning({ alongForecast, regulator }: ConditioningFigures): Finding {
  const { probability, logGain, logGainError } = alongForecast;
  const gain = probability.conditional - probability.marginal;
  const times = (nats: number): string => `${rounded(Math.exp(nats), 2)} times`;
  const helps = logGain > 2 * logGainError;
  return {
    id: "conditioning",
    experiment: "Gain from conditioning on past errors",
    paper: `probability about ${PAPER.conditioningGain} higher`,
    ours: `${Math.abs(gain).toFixed(2)} ${gain < 0 ? "lower" : "higher"} (${logGain.toFixed(2)} in log density)`,
    agreement: agreementOf(helps, Math.abs(gain - PAPER.conditioningGain) <= TOLERANCE),
    conclusion:
      (helps
        ? `Along one forecast, two past errors make the next ${times(logGain)} as likely.`
        : "Along one forecast, two past errors do not make the next measurably more likely.") +
      (regulator
        ? ` In the regulator, which forecasts anew at each tick, the past errors make it ${times(regulator.logGain)} as likely.`
        : ""),
    rule:
      "The claim holds if the held-out log density rises by more than two standard errors, and the figure if the " +
      `probability rises by ${PAPER.conditioningGain} ± ${TOLERANCE}.`,
  };
}
