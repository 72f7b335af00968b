import { cautionScale } from "@drefc/closed-loop";
import type { Choice, Family } from "@drefc/workflow";
import type { Regulator } from "../regulator.js";

/** The levels of caution that calibration tries, in order. */
export const LEVELS = [4, 1.5, 0.8, 0.5, 0.3, 0.15, 0];

/** Calibrates the variant that the regulator does not run with, since its own may lean on that, and offers its own. */
export async function offerRegulators(
  regulator: Regulator,
  choose: (family: Family<Regulator>) => Promise<Choice<Regulator>>,
): Promise<Family<Regulator>> {
  const own = regulator.margins.variant;
  const other = await choose(familyOf(regulator, own === "online" ? "static" : "online"));
  return familyOf(noteCalibration(other), own);
}

/** Keeps the record of a calibration beside the caution that it tried. */
export function noteCalibration({ controller, calibration: { events, safe } }: Choice<Regulator>): Regulator {
  const { margins } = controller;
  const caution = { ...margins[margins.variant], events, covered: safe };
  return { ...controller, margins: { ...margins, calibratedOn: "plant", [margins.variant]: caution } };
}

function familyOf(regulator: Regulator, variant: "online" | "static"): Family<Regulator> {
  const { confidence, margins, training } = regulator;
  const fixedGamma = margins.gammaSource === "calibrated" ? undefined : margins.online.gamma;
  const scale = cautionScale(confidence, training.rmseHz[0], fixedGamma);
  const withCaution = (caution: object): Regulator => ({
    ...regulator,
    margins: { ...margins, variant, [variant]: { ...margins[variant], ...caution } },
  });
  return { candidates: LEVELS.map((level) => withCaution(scale(level))), fallback: withCaution({}) };
}
