/**
 * `agrees`: the paper's claim holds here, and so does its figure. `partly`: the claim holds, but not the figure.
 * `disagrees`: the claim fails. `undecided`: this run cannot tell.
 */
export type PaperAgreement = "agrees" | "partly" | "disagrees" | "undecided";

/** One of the paper's results beside ours. */
export interface Finding {
  /** A name for programs. */
  readonly id: string;
  readonly experiment: string;
  readonly paper: string;
  readonly ours: string;
  readonly agreement: PaperAgreement;
  /** What our figures show, in a sentence. */
  readonly conclusion: string;
  /** How `agreement` follows from the figures. */
  readonly rule: string;
}

/** The agreement that follows from two checks: of what the paper claims, and of the figure that it gives. */
export function agreementOf(claimHolds: boolean, figureHolds: boolean): PaperAgreement {
  if (!claimHolds) return "disagrees";
  return figureHolds ? "agrees" : "partly";
}
