import { prepareOutlook } from "@drefc/closed-loop";
import type { ScalarMixture } from "@drefc/gmm";
import { byPhase, type Evidence } from "./phase.js";
import type { Regulator } from "./regulator.js";

/** Prepares a function that gives, for a plan, the distribution of the error at each lead that the regulator expected. */
export function prepareErrorOutlook({
  errors,
  margins,
}: Pick<Regulator, "errors" | "margins">): (plan: Evidence) => readonly ScalarMixture[] {
  const pooled = prepareOutlook(errors.mixture, errors.pastCount);
  if (margins.variant === "static") return () => pooled([]);
  const phased = byPhase(errors, (mixture, knownCount) => prepareOutlook(mixture, knownCount));
  return (plan) => phased(plan) ?? pooled(plan.pastErrorsHz);
}
