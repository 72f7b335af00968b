import { agreementOf, type Finding } from "../finding.js";
import { percent, percentRange } from "../format.js";
import { PAPER } from "../paper.js";
import { type CostFigures, costShares } from "./experiment.js";

const TOLERANCE = 0.05;
const MOSTLY = 0.5;
/** The paper gives one range up to this confidence, and one figure for its highest. */
const RANGE_END = 0.99;

/** Whether the paper's margin costs less than robust control, and by as much as in the paper. */
export function judgeCosts(figures: CostFigures): Finding {
  const { least, most, highest } = PAPER.cost;
  const split = (shares: number[]): { range: number[]; top: number } => ({
    range: shares.filter((_, index) => figures.confidences[index] <= RANGE_END),
    top: shares[shares.length - 1],
  });
  const text = (shares: number[]): string =>
    `${percentRange(split(shares).range)}, ${percent(split(shares).top)}`;
  const [shares, tougher] = [
    costShares(figures, "paper", "robust"),
    costShares(figures, "paper", "robustNadir"),
  ];
  const { range, top } = split(shares);
  const { cappedShare } = figures.baselines.robust;
  const capped = ` The first says little, since robust control sheds everything in ${percent(cappedShare)} of decisions.`;
  const cheaper = [...shares, ...tougher].every((share) => share < 1);
  const matches =
    range.every((share) => share >= least - TOLERANCE && share <= most + TOLERANCE) &&
    Math.abs(top - highest) <= TOLERANCE;
  return {
    id: "cost",
    experiment: "Cost against robust control",
    paper: `${percentRange([least, most])} (confidence 0.95 to 0.99), about ${percent(highest)} (0.999)`,
    ours: `paper's margin ${text(shares)}; exact ${text(costShares(figures, "exact", "robust"))}; paper's against the largest nadir error ${text(tougher)}`,
    agreement: agreementOf(cheaper, matches),
    conclusion:
      `The paper's margin costs ${percentRange(shares)} of robust control. Against a robust margin from nadir errors alone, ` +
      `it costs ${percentRange(tougher)}.${cappedShare > MOSTLY ? capped : ""}`,
    rule:
      "The claim holds if the paper's margin costs less than both robust margins at every confidence, and the figure if " +
      `each share of the first is within ${100 * TOLERANCE} points of the paper's.`,
  };
}
