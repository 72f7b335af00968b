import { agreementOf, type Finding } from "../finding.js";
import { percent } from "../format.js";
import { PAPER } from "../paper.js";
import { judgePromise, PROMISE_RULE } from "../safety/promise.js";
import { safeText, type Tally, withinChance } from "../safety/tally.js";
import type { RegulationFigures } from "./experiment.js";

const { online, static: offline } = PAPER.regulation;

const LINEAR = {
  id: "regulation-linear",
  experiment: "DC regulation, sampled errors on the linear model",
  paper:
    `${percent(online.safe, 1)} and ${percent(offline.safe, 1)} safe (with, without the update); ` +
    `${percent(online.overControl)} and ${percent(offline.overControl, 1)} above −0.005 pu`,
  rule:
    "The claim holds if, for the paper's margin under its worst distribution, the one-sided 95 % upper bound on both " +
    "safe shares reaches 95 %. The figure holds if those and both shares of over-control are within two standard errors of the paper's.",
};

const GRID = {
  id: "regulation-grid",
  experiment: "DC regulation on the nonlinear grid",
  paper: "not run; 95 % promised",
  rule: `${PROMISE_RULE} The paper's method is its margin with the update.`,
};

/** What stands in for both findings on a plant without links. */
export const REGULATION_NOT_RUN: readonly Finding[] = [LINEAR, GRID].map((finding) => ({
  ...finding,
  ours: "not run",
  agreement: "undecided",
  conclusion: "The plant has no HVDC link.",
}));

function pair(first: Tally, second: Tally): string {
  return `${safeText(first)} and ${safeText(second)}`;
}

/** Whether the paper's regulator passes the paper's own check, with and without the update. */
export function judgeLinearRegulation({ linear }: RegulationFigures): Finding {
  const { paperOnline, paperStatic, exactOnline, exactStatic } = linear;
  const cases = [
    { ours: paperOnline, theirs: online },
    { ours: paperStatic, theirs: offline },
  ];
  const holds = cases.every(({ ours }) => ours.worst.upperBound >= PAPER.confidence);
  const safeMatches = cases.every(({ ours: { worst }, theirs }) =>
    withinChance(worst.safeShare, worst.events, theirs.safe),
  );
  const overMatches = cases.every(({ ours, theirs }) =>
    withinChance(ours.overControlShare, ours.worst.events, theirs.overControl),
  );
  return {
    ...LINEAR,
    ours:
      `paper's margin ${pair(paperOnline.worst, paperStatic.worst)}; exact ${pair(exactOnline.worst, exactStatic.worst)}; ` +
      `${cases.map(({ ours }) => percent(ours.overControlShare, 1)).join(" and ")} above`,
    agreement: agreementOf(holds, safeMatches && overMatches),
    conclusion:
      `The paper's margin ${holds ? "is not measurably under" : "falls short of"} 95 % in its own check. Our safe shares ` +
      `${safeMatches ? "are within chance of" : "differ from"} the paper's, and our over-control ${overMatches ? "is within chance of" : "differs from"} it.`,
  };
}

/** Whether the paper's regulator keeps its promise through whole events on the nonlinear plant. */
export function judgeGridRegulation({ grid }: RegulationFigures): Finding {
  const { paperOnline, paperStatic, exactOnline, exactStatic, drefc } = grid;
  const { agreement, words } = judgePromise(paperOnline);
  const change = paperOnline.meanCost / paperStatic.meanCost - 1;
  return {
    ...GRID,
    ours: `paper's margin ${pair(paperOnline, paperStatic)}; exact ${pair(exactOnline, exactStatic)}; our default ${safeText(drefc)}`,
    agreement,
    conclusion:
      `The paper's regulator ${words}, and its update ${change < 0 ? "lowers" : "raises"} the cost by ${percent(Math.abs(change), 1)}. ` +
      `Our default ${judgePromise(drefc).words}.`,
  };
}
