import { clopperPearsonLowerBound } from "@drefc/evaluation";
import { confidenceWarning } from "@drefc/training";
import type { Regulator } from "./regulator.js";

/** Says so when calibration could not show that the regulator keeps its confidence. */
export function marginWarnings({ confidence, margins }: Regulator): string[] {
  const { events, covered } = margins[margins.variant];
  const onPlant = margins.calibratedOn === "plant";
  const tooFew = confidenceWarning(
    confidence,
    events,
    onPlant ? "calibration scenarios" : margins.withinReach ? "events" : "events near the limit",
  );
  if (tooFew) return [tooFew];
  if (clopperPearsonLowerBound(covered, events) >= confidence) return [];
  if (!onPlant && margins.withinReach) {
    return [
      `Only ${covered} of ${events} held-out events held the limit when replayed, which does not show the confidence, and wider margins saved few more. The links may be too small or too slow for this limit. Check it with --calibrate or an evaluation on a plant.`,
    ];
  }
  return [
    onPlant
      ? `Only ${covered} of ${events} calibration scenarios were safe, and no wider margin showed the confidence. The links may be too small or too slow for this limit.`
      : `The margins hold through only ${covered} of ${events} held-out events, which does not show the confidence. Raise gamma, or leave it out to have it calibrated.`,
  ];
}
