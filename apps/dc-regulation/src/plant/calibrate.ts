import { cautionScale } from "@drefc/closed-loop";
import { clopperPearsonLowerBound } from "@drefc/evaluation";
import type { Caution, Regulator } from "../regulator.js";

/** The levels of caution that may be tried. Bisection needs three runs of the scenarios to pick one. */
const LEVELS = [0, 0.15, 0.3, 0.5, 0.8, 1.5, 4];

/** Runs the calibration scenarios under a regulator's own method, `drefc`. Failed scenarios count as unsafe. */
export type SafetyCount = (
  regulator: Regulator,
) => Promise<{ readonly events: number; readonly safe: number }>;

/**
 * Calibrates the online and the static margins again, in closed loop: each gets the least caution at which the
 * share of safe scenarios shows the confidence. If none does, it keeps the caution that it had.
 *
 * @param countSafe Runs scenarios that are used for neither training nor evaluation.
 */
export async function calibrateRegulator(regulator: Regulator, countSafe: SafetyCount): Promise<Regulator> {
  const { confidence, margins, training } = regulator;
  const scale = cautionScale(
    confidence,
    training.rmseHz[0],
    margins.gammaSource === "study" ? margins.online.gamma : undefined,
  );

  async function calibrate(variant: "online" | "static"): Promise<Caution> {
    const tryOut = async (settings: ReturnType<typeof scale>): Promise<Caution> => {
      const caution = { ...margins[variant], ...settings };
      const { events, safe } = await countSafe({
        ...regulator,
        margins: { ...margins, variant, [variant]: caution },
      });
      return { ...caution, events, covered: safe };
    };
    let least: Caution | undefined;
    for (let low = 0, high = LEVELS.length; low < high;) {
      const middle = (low + high) >> 1;
      const caution = await tryOut(scale(LEVELS[middle]));
      if (clopperPearsonLowerBound(caution.covered, caution.events) >= confidence)
        [least, high] = [caution, middle];
      else low = middle + 1;
    }
    return least ?? tryOut(margins[variant]);
  }

  const online = await calibrate("online");
  return {
    ...regulator,
    margins: { ...margins, calibratedOn: "plant", online, static: await calibrate("static") },
  };
}
