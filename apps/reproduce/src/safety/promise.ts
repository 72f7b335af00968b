import { formatSafety } from "@drefc/evaluation";
import type { PaperAgreement } from "../finding.js";
import { PAPER } from "../paper.js";
import { safeText, type Tally } from "./tally.js";

/** The rule of {@link judgePromise}, in words. */
export const PROMISE_RULE =
  "We agree if the one-sided 95 % lower bound on the safe share of the paper's method reaches 95 %, disagree if " +
  "the upper bound is under it, and otherwise cannot tell.";

const FINDINGS = {
  agrees: "keeps its promise of 95 %",
  disagrees: "misses its promise of 95 %",
  undecided: "is within chance of 95 %, so its promise is neither shown nor refuted",
};

/** Whether a tally shows the promised confidence, refutes it, or does neither: as an agreement, and in words. */
export function judgePromise({ lowerBound, upperBound }: Tally): {
  agreement: PaperAgreement;
  words: string;
} {
  const refuted = upperBound < PAPER.confidence;
  const agreement = lowerBound >= PAPER.confidence ? "agrees" : refuted ? "disagrees" : "undecided";
  return { agreement, words: FINDINGS[agreement] };
}

/** A safe share with its lower bound in brackets. */
export function boundedText(counted: Tally): string {
  return counted.events === 0
    ? "none"
    : `${safeText(counted)} (${formatSafety(counted.lowerBound, counted.events)})`;
}
