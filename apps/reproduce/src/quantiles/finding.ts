import { agreementOf, type Finding } from "../finding.js";
import { percent, percentRange } from "../format.js";
import { PAPER } from "../paper.js";
import type { QuantileFigures } from "./experiment.js";

const STRONG_CORRELATION = 0.9;
const PEARSON_TOLERANCE = 0.02;
/** The paper claims that the order is kept in 99.5 % of pairs. */
const CLAIMED_FLIPS = 0.005;

/** Whether the approximate quantile follows the true one as closely as in the paper. */
export function judgeCorrelation({ scatters }: QuantileFigures): Finding {
  const strong = scatters.every(({ pearson }) => pearson >= STRONG_CORRELATION);
  const close = scatters.every(({ pearson }, index) => pearson >= PAPER.pearson[index] - PEARSON_TOLERANCE);
  const shortShares = scatters.map(({ shortShare }) => shortShare);
  return {
    id: "correlation",
    experiment: "Approximate against true quantile",
    paper: `Pearson ${PAPER.pearson.join(" and ")}`,
    ours: `Pearson ${scatters.map(({ pearson }) => pearson.toFixed(2)).join(" and ")}`,
    agreement: agreementOf(strong, close),
    conclusion:
      `The two are ${strong ? "strongly" : "not strongly"} correlated, by a figure that depends on how the mixtures are drawn. It hides a bias: the approximation ` +
      `is too low in ${percentRange(shortShares)} of the mixtures.`,
    rule:
      `The claim holds if both correlations reach ${STRONG_CORRELATION}, and the figure if neither is more than ` +
      `${PEARSON_TOLERANCE} under the paper's.`,
  };
}

/** Whether the approximation keeps the order of two mixtures as often as in Table I. */
export function judgeFlips({ flips, bySpread }: QuantileFigures): Finding {
  const most = Math.max(...flips.flat());
  const widest = bySpread.findLast(({ mostFlips }) => mostFlips <= PAPER.flips.most);
  return {
    id: "flips",
    experiment: "Table I: flips of order",
    paper: `at most ${percent(PAPER.flips.most, 1)}`,
    ours: percentRange(flips.flat(), 1),
    agreement: agreementOf(most <= CLAIMED_FLIPS, most <= PAPER.flips.most),
    conclusion:
      `The approximation reverses up to ${percent(most, 1)} of pairs. ` +
      (widest
        ? `We meet the paper's figure with the components at ${widest.spread} of their drawn spread, where the correlation is ${widest.pearson.toFixed(4)}.`
        : "No spread that we tried meets the paper's figure."),
    rule: `The claim holds if no cell exceeds ${percent(CLAIMED_FLIPS, 1)}, and the figure if none exceeds ${percent(PAPER.flips.most, 1)}.`,
  };
}
