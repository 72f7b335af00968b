import { prepareErrorOutlook, type Regulator } from "@drefc/dc-regulation";
import { mixtureQuantile } from "@drefc/icdf";
import { robustMargin } from "@drefc/solver";
import type { SampledForecast } from "../safety/sampled-check.js";
import type { RegulatorTrial } from "./trial.js";

/**
 * The linear model's forecast under each plan. An error is drawn at the same quantile for every lead, from the
 * distribution that the regulator sized that lead's margin on.
 */
export function regulationForecasts(
  { errors, margins }: Pick<Regulator, "errors" | "margins">,
  plans: readonly NonNullable<RegulatorTrial["plan"]>[],
): SampledForecast[] {
  const { stepConfidence, gamma } = margins[margins.variant];
  const options = { confidence: stepConfidence, gamma, method: margins.method };
  const expect = prepareErrorOutlook({ errors, margins });
  return plans.map((plan): SampledForecast => {
    const reference = expect(plan);
    const outlooks = {
      reference,
      worst: reference.map((outlook) => robustMargin(outlook, options).worstCase),
    };
    return (distribution, quantile) =>
      lowestHz(
        plan.predictedHz,
        errors.leadSteps,
        outlooks[distribution].map((outlook) => mixtureQuantile(outlook, quantile)),
      );
  });
}

/** The nadir of a forecast less its errors, which run in straight lines from lead to lead as the margins do. */
function lowestHz(
  predictedHz: readonly number[],
  leadSteps: readonly number[],
  errorsHz: readonly number[],
): number {
  let nadirHz = Infinity;
  for (let lead = 1; lead < leadSteps.length; lead++) {
    const [from, to] = [leadSteps[lead - 1], leadSteps[lead]];
    const slopeHz = (errorsHz[lead] - errorsHz[lead - 1]) / (to - from);
    for (let step = from; step <= to; step++) {
      nadirHz = Math.min(nadirHz, predictedHz[step - 1] - errorsHz[lead - 1] - slopeHz * (step - from));
    }
  }
  return nadirHz;
}
