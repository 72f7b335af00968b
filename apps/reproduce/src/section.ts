import type { Block, Section, Table, Verdict } from "@drefc/report";
import type { PaperAgreement, Finding } from "./finding.js";

/** How each agreement is worded. */
export const AGREEMENT_WORDS: Record<PaperAgreement, string> = {
  agrees: "We agree",
  partly: "We agree in part",
  disagrees: "We disagree",
  undecided: "We cannot tell",
};

const TONES: Record<PaperAgreement, Verdict["tone"]> = {
  agrees: "good",
  partly: "caution",
  disagrees: "bad",
  undecided: "neutral",
};

/** A section of the report: its finding, its figures, and last the choices that the paper leaves open. */
export function sectionOf(finding: Finding, blocks: readonly Block[], choices: readonly string[]): Section {
  const { experiment, agreement, conclusion, paper, ours, rule } = finding;
  return {
    heading: experiment,
    verdict: {
      tone: TONES[agreement],
      text: `${AGREEMENT_WORDS[agreement]}. ${conclusion}`,
      details: [`The paper: ${paper}.`, `Ours: ${ours}.`],
    },
    blocks: [
      ...blocks,
      { type: "heading", text: "Our choices" },
      { type: "list", items: choices },
      { type: "note", text: `The rule: ${rule}` },
    ],
  };
}

/** A table of plain rows. */
export function tableOf(
  caption: string,
  headings: readonly string[],
  rows: readonly (readonly string[])[],
): Table {
  return {
    type: "table",
    caption,
    columns: headings.map((heading) => ({ heading })),
    rows: rows.map((cells) => ({ cells })),
  };
}
