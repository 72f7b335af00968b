import { fitMixture, scalarMarginal, selectMixture } from "@drefc/gmm";
import { z } from "zod";

export const mixtureSchema = z
  .strictObject({
    weights: z.array(z.number().nonnegative()).min(1),
    means: z.array(z.number()),
    stdDevs: z.array(z.number().nonnegative()),
  })
  .refine(
    ({ weights, means, stdDevs }) =>
      means.length === weights.length &&
      stdDevs.length === weights.length &&
      Math.abs(weights.reduce((sum, weight) => sum + weight, 0) - 1) < 1e-6,
    "each component needs a weight, a mean and a deviation, and the weights must sum to 1.",
  );

/** A Gaussian mixture of errors. Without `components`, BIC chooses how many it has. */
export function fitErrorMixture(
  errorsHz: readonly number[],
  { components, seed }: { readonly components?: number; readonly seed: number },
): z.output<typeof mixtureSchema> {
  const rows = errorsHz.map((errorHz) => [errorHz]);
  const fit = components ? fitMixture(rows, { components, seed }) : selectMixture(rows, { seed });
  const { weights, means, stdDevs } = scalarMarginal(fit.mixture);
  return { weights: [...weights], means: [...means], stdDevs: [...stdDevs] };
}
