import { agreementOf, type Finding } from "../finding.js";
import { rounded } from "../format.js";
import { PAPER } from "../paper.js";
import type { TimedMethod, TimingFigures } from "./experiment.js";

/** A time that grows less than this, while the errors grow twentyfold, is flat. */
const FLAT_GROWTH = 2;

/** Whether DREFC's time stays flat while the scenario method's rises. */
export function judgeTiming({ counts, milliseconds }: TimingFigures): Finding {
  const last = (method: TimedMethod): number => milliseconds[method][counts.length - 1];
  const rises = (method: TimedMethod): boolean => last(method) >= FLAT_GROWTH * milliseconds[method][0];
  const text = (method: TimedMethod): string => `${rounded(last(method), 2)} ms`;
  const flat = !rises("paper") && !rises("exact");
  return {
    id: "timing",
    experiment: "Time against the scenario method",
    paper: `flat at about ${PAPER.timing.milliseconds} ms, against rising`,
    ours: `${flat ? "flat at" : "rising to"} ${text("paper")} (exact ${text("exact")}), against ${text("full")}, or ${text("reduced")} reduced`,
    agreement: agreementOf(flat && rises("full"), last("paper") <= PAPER.timing.milliseconds),
    conclusion:
      `DREFC's time ${flat ? "does not grow" : "grows"} with the errors, and the scenario method's ${rises("full") ? "does" : "does not"}. ` +
      `Reduced to its binding scenario, that method takes ${rounded(last("reduced") / last("paper"), 2)} times DREFC's time at ${rounded(counts[counts.length - 1])} errors.`,
    rule:
      `The claim holds if, from the fewest errors to the most, DREFC's time grows less than ${FLAT_GROWTH}-fold and the full scenario ` +
      `method's more. The figure holds if DREFC takes at most ${PAPER.timing.milliseconds} ms.`,
  };
}
