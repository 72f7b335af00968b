import { formatSafety } from "@drefc/evaluation";
import { confidenceWarning } from "@drefc/training";
import type { Controller } from "./controller.js";

/** Why a controller's margin is not shown to meet its confidence. Empty when the held-out errors show that it does. */
export function marginWarnings({ confidence, margin, training }: Controller): string[] {
  const { errorsHz, lostEvents, coverage, coverageLowerBound } = margin;
  if (coverageLowerBound >= confidence) return [];
  const events = errorsHz.length + lostEvents;
  const tooFew = confidenceWarning(confidence, events, "events near the limit");
  if (tooFew !== undefined) {
    const counted =
      margin.errorSource === "plant"
        ? "Only scenarios in which the controller acts count as near the limit."
        : `Of the ${training.events} recorded events, ${events} count as near the limit.`;
    return [`${tooFew} ${counted}`];
  }
  const remedy =
    margin.gammaSource !== "calibrated"
      ? "Raise gamma, or remove gamma and radius to have it calibrated."
      : `No margin would have saved ${lostEvents} of them: add resources, act sooner or lower the confidence.`;
  return [
    `The margin covers ${formatSafety(coverage, events)} of ${events} held-out events near the limit, which shows only ` +
      `${formatSafety(coverageLowerBound, events)}: less than the confidence. ${remedy}`,
  ];
}
