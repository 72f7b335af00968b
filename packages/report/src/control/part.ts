import {
  clopperPearsonLowerBound,
  describeCriteria,
  formatConfidence,
  formatMhz,
  formatSafety,
  type Requirement,
} from "@drefc/evaluation";
import type { Block, Section } from "../page/report.js";
import { formatCount } from "./format.js";
import type { Coverage, Finding } from "./verdict.js";

/** One controller's share of a report. */
export interface Part {
  /** Its name at the start of a heading. */
  readonly name: string;
  readonly finding: Finding;
  /** The table of methods with its notes. Empty without a trial. */
  readonly comparison: readonly Block[];
  /** Their headings start in lower case. One without blocks is left out. */
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

/** The limit and the confidence, as the first of a controller's facts. */
export function askedFor(
  asked: Requirement & { readonly confidence: number },
): [label: string, text: string] {
  const { limitHz, criteria, confidence } = asked;
  return [
    "Asked for",
    `${criteria ? describeCriteria(asked) : `${limitHz} Hz or more`} throughout an event, with a confidence of ${formatConfidence(confidence)}`,
  ];
}

/** A margin's record on the events that sized it, as one of a controller's facts. */
export function coverageFact({ events, covered }: Coverage): [label: string, text: string] {
  const bound = formatSafety(clopperPearsonLowerBound(covered, events), events);
  return [
    "Coverage",
    `${formatSafety(covered / events, events)} of ${formatCount(events, "event")}, with a lower bound of ${bound}`,
  ];
}

/** How far the worst case lies from the fitted mixture, as one of a controller's facts, if that is known. */
export function worstCaseFacts(distanceHz: number | undefined): [label: string, text: string][] {
  if (distanceHz === undefined) return [];
  return [
    ["Worst case", `${formatMhz(distanceHz)} from the fitted mixture, in the Wasserstein distance MW2`],
  ];
}
