import {
  clopperPearsonLowerBound,
  describeBreaches,
  describeRequirement,
  type Evaluation,
  eventsNeeded,
  formatConfidence,
  formatSafety,
  type MethodSummary,
} from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { Verdict } from "../page/report.js";
import { formatAmount, formatCount, formatNumber, formatRatio } from "./format.js";
import { subjectOf, summaryOf } from "./trial.js";

/** What the figures say of one controller. */
export interface Finding {
  readonly tone: Verdict["tone"];
  /** A sentence without its capital and its full stop. */
  readonly clause: string;
  readonly details: readonly string[];
  /** Given only when the confidence is shown: what was promised, and this controller's record. */
  readonly kept?: { readonly promise: string; readonly record: string };
}

/** How many events a margin was sized on, and how many of them it covers. */
export interface Coverage {
  readonly events: number;
  readonly covered: number;
}

/** How a share of events, with its lower bound, compares with a confidence. */
export type Standing = "shown" | "met" | "missed";

const WORST_FIRST = ["bad", "caution", "neutral", "good"] as const;

/** Only the bound can show a confidence. A share that reaches it alone may be luck. */
export function standingOf(share: number, lowerBound: number, confidence: number): Standing {
  if (!(share >= confidence)) return "missed";
  return lowerBound >= confidence ? "shown" : "met";
}

/** The verdict on one controller or several. It takes the tone of the worst. */
export function combineFindings(findings: readonly Finding[]): Verdict {
  const promises = new Set(findings.map(({ kept }) => kept?.promise));
  const text =
    findings.length > 1 && promises.size === 1 && findings[0].kept
      ? `${findings.length > 2 ? "all" : "both"} controllers ${findings[0].kept.promise}: ${findings.map(({ kept }) => kept?.record).join(", and ")}`
      : findings.map(({ clause }) => clause).join("; ");
  return {
    tone: WORST_FIRST.find((tone) => findings.some((finding) => finding.tone === tone)) ?? "neutral",
    text: `${text[0].toUpperCase()}${text.slice(1)}.`,
    details: findings.map(({ details }) => details.join(" ")).filter((detail) => detail !== ""),
  };
}

/** Judges the subject of an evaluation. `remarks` are the controller's own further sentences. */
export function judgeEvaluation(
  subject: string,
  evaluation: Evaluation,
  remarks: readonly string[],
): Finding {
  const { confidence, failed } = evaluation;
  const { events, safeShare, safeLowerBound, collapsed, breaches = [] } = ownSummary(evaluation);
  const standing = standingOf(safeShare, safeLowerBound, confidence);
  const asked = `the ${formatConfidence(confidence)} asked for`;
  const bound = formatSafety(safeLowerBound, events);
  const tally = `${formatSafety(safeShare, events)} of ${formatCount(events, "new scenario")}`;
  const held = `${subject} held the frequency ${describeRequirement(evaluation)} in`;
  const clause = {
    shown: `${held} ${tally}, and the lower bound of ${bound} confirms ${asked}`,
    met: `${held} ${tally}, which meets ${asked} but does not confirm it: the lower bound is only ${bound}`,
    missed: `${held} only ${tally}, which misses ${asked}`,
  }[standing];
  const needed = eventsNeeded(confidence);
  const backed = summaryOf(evaluation, "withRelays");
  const details = [
    breaches.length > 0 && `Scenarios that left the criteria: ${describeBreaches(breaches)}.`,
    ...(failed.length < events ? remarks : []),
    backed?.relayTrips !== undefined &&
      `Beneath it, your relays still tripped in ${formatCount(backed.relayTrips, "scenario")}, and ${formatSafety(backed.safeShare, events)} were then safe.`,
    collapsed > 0 &&
      `The grid collapsed under it in ${formatCount(collapsed, "scenario")}, counted as unsafe.`,
    failed.length > 0 &&
      `The plant gave no result in ${formatCount(failed.length, "scenario")}, counted as unsafe.`,
    events < needed &&
      `Confirming ${formatConfidence(confidence)} takes at least ${formatNumber(needed)} scenarios.`,
  ].filter((detail) => detail !== false);
  if (standing !== "shown") return { tone: standing === "met" ? "caution" : "bad", clause, details };
  if (backed && backed.safeLowerBound < confidence) {
    const tone = backed.safeShare < confidence ? "bad" : "caution";
    return { tone, clause: `${clause}, but not with your relays beneath it`, details };
  }
  const promise = `held the frequency ${describeRequirement(evaluation)} often enough to confirm ${asked}`;
  return { tone: "good", clause, details, kept: { promise, record: `${subject} in ${tally}` } };
}

/** Judges a margin by the errors that it was sized on. They cannot stand in for a trial, so the tone is never good. */
export function judgeFit(subject: string, confidence: number, { events, covered }: Coverage): Finding {
  const lowerBound = clopperPearsonLowerBound(covered, events);
  const standing = standingOf(covered / events, lowerBound, confidence);
  const asked = `the ${formatConfidence(confidence)} asked for`;
  const tally = `${formatSafety(covered / events, events)} of the ${formatCount(events, "event")} that sized it`;
  const bound = formatSafety(lowerBound, events);
  const ending = {
    shown: `${tally}, with a lower bound of ${bound} against ${asked}`,
    met: `${tally}, but the lower bound of ${bound} does not confirm ${asked}`,
    missed: `only ${tally}, which misses ${asked}`,
  }[standing];
  return {
    tone: ({ shown: "neutral", met: "caution", missed: "bad" } as const)[standing],
    clause: `${subject} is fitted but not evaluated: its margin covers ${ending}`,
    details: ["Only an evaluation on new scenarios of a plant can tell how often it holds the limit."],
  };
}

/** The summary of the controller itself. */
export function ownSummary<Summary extends MethodSummary>(evaluation: Evaluation<Summary>): Summary {
  const summary = summaryOf(evaluation, subjectOf(evaluation));
  if (!summary)
    throw new InputError(
      `evaluation.methods has no "${subjectOf(evaluation)}". Give the controller that name.`,
    );
  return summary;
}

/** A sentence on the controller's cost beside that of each rival that ran and had a cost, if any. `rivals` has their wording. */
export function compareCosts(evaluation: Evaluation, rivals: Readonly<Record<string, string>>): string[] {
  const { meanCost } = ownSummary(evaluation);
  const ratios = Object.entries(rivals).flatMap(([rival, words]) => {
    const cost = summaryOf(evaluation, rival)?.meanCost;
    return cost ? `${formatRatio(meanCost, cost)} of ${words}` : [];
  });
  return ratios.length > 0 ? [`Its cost was ${ratios.join(", and ")}.`] : [];
}

/** A sentence on the MW or the cost of the best conventional rival, if one ran. */
export function describeBestRival(evaluation: Evaluation, price: "meanMw" | "meanCost"): string[] {
  const { bestRival = "" } = evaluation;
  const rival = summaryOf(evaluation, bestRival);
  if (!rival) return [];
  const amount = `${price === "meanMw" ? "took" : "cost"} ${formatAmount(rival[price])} ${price === "meanMw" ? "MW" : "MW²·s"}`;
  const ratio =
    rival[price] > 0
      ? ` The controller needed ${formatRatio(ownSummary(evaluation)[price], rival[price])} of that.`
      : "";
  return [
    `The best conventional rival, ${bestRival}, was safe in ${formatSafety(rival.safeShare, rival.events)} and ${amount}.${ratio}`,
  ];
}

/** A sentence on how the same scenarios went without control, if they were run so. */
export function describeUncontrolled(evaluation: Evaluation): string[] {
  const none = summaryOf(evaluation, "none");
  return none
    ? [`Without control, ${formatSafety(none.safeShare, none.events)} of the same scenarios were safe.`]
    : [];
}
