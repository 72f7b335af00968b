import type { Regulator } from "@drefc/dc-regulation";
import { PAPER } from "../paper.js";

/** Both margins at the paper's settings, each with and without the online update; and the regulator as it was fitted. */
export type RegulationMethod = "paperOnline" | "paperStatic" | "exactOnline" | "exactStatic" | "drefc";

/** The regulator of each method. The paper's settings are 95 % for each step, a preset γ, and one mixture for all ticks. */
export function variantsOf(regulator: Regulator, gamma: number): Record<RegulationMethod, Regulator> {
  const { margins } = regulator;
  const vary = (method: "paper" | "exact", variant: "online" | "static"): Regulator => {
    const caution = { ...margins[variant], stepConfidence: PAPER.confidence, gamma };
    return {
      ...regulator,
      errors: { ...regulator.errors, phases: undefined },
      margins: {
        ...margins,
        withinReach: false,
        method,
        variant,
        gammaSource: "study",
        online: caution,
        static: caution,
      },
    };
  };
  return {
    paperOnline: vary("paper", "online"),
    paperStatic: vary("paper", "static"),
    exactOnline: vary("exact", "online"),
    exactStatic: vary("exact", "static"),
    drefc: regulator,
  };
}
