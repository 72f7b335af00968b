import { agreementOf, type Finding } from "../finding.js";
import { percent } from "../format.js";
import { PAPER } from "../paper.js";
import { judgePromise, PROMISE_RULE } from "../safety/promise.js";
import { safeText, withinChance } from "../safety/tally.js";
import type { SheddingFigures } from "./experiment.js";

const DISTRIBUTIONS = ["reference", "worst"] as const;

/** Whether the paper's margin passes the paper's own check. */
export function judgeLinearShedding({ linear: { paper, exact } }: SheddingFigures): Finding {
  const holds = DISTRIBUTIONS.every((name) => paper[name].upperBound >= PAPER.confidence);
  const matches = DISTRIBUTIONS.every((name) =>
    withinChance(paper[name].safeShare, paper[name].events, PAPER.shedding[name]),
  );
  const both = (checks: typeof paper): string =>
    DISTRIBUTIONS.map((name) => safeText(checks[name])).join(" and ");
  return {
    id: "shedding-linear",
    experiment: "Shedding, sampled errors on the linear model",
    paper: `${percent(PAPER.shedding.reference)} and ${percent(PAPER.shedding.worst, 1)} safe (reference, worst)`,
    ours: `paper's margin ${both(paper)}; exact ${both(exact)}`,
    agreement: agreementOf(holds, matches),
    conclusion:
      `The paper's margin ${holds ? "is not measurably under" : "falls short of"} 95 % in its own check. Against the true worst ` +
      `distribution it covers ${percent(paper.coverage.least, 1)}, and the exact margin ${percent(exact.coverage.least, 1)}.`,
    rule:
      "The claim holds if, for the paper's margin, the one-sided 95 % upper bound on both safe shares reaches 95 %. " +
      "The figure holds if both are within two standard errors of the paper's.",
  };
}

/** Whether the paper's margin keeps its promise on the nonlinear plant. */
export function judgeGridShedding({ grid: { paper, exact, drefc } }: SheddingFigures): Finding {
  const { agreement, words } = judgePromise(paper);
  return {
    id: "shedding-grid",
    experiment: "Shedding on the nonlinear grid",
    paper: "not run; 95 % promised",
    ours: `paper's margin ${safeText(paper)}; exact ${safeText(exact)}; our default ${safeText(drefc)}`,
    agreement,
    conclusion: `The paper's margin ${words}. Our default ${judgePromise(drefc).words}.`,
    rule: PROMISE_RULE,
  };
}
