import { formatMhz } from "@drefc/evaluation";
import { fitMixture } from "@drefc/gmm";
import type { Study } from "@drefc/study";
import { bootstrapRadius } from "@drefc/wasserstein";
import { z } from "zod";

const SOURCES = { calibrated: "calibrated", study: "from the study", bootstrap: "by the bootstrap" };

/** The schema of where a saved γ came from. */
export const gammaSourceSchema = z.enum(["calibrated", "study", "bootstrap"]);

/** A bound γ on MW2², in Hz². Without a `gamma` it is still to be calibrated. */
export interface Radius {
  readonly gamma?: number;
  readonly gammaSource: z.output<typeof gammaSourceSchema>;
}

/**
 * The radius that a study asks for. That of the bootstrap holds 95 % of the mixtures that are fitted to the same
 * events, drawn again with replacement.
 *
 * @param errorsHz By event, since the errors of one event are not independent.
 */
export function radiusOf(
  { gamma, radius, seed }: Pick<Study, "gamma" | "radius" | "seed">,
  errorsHz: readonly (readonly number[])[],
  components: number,
): Radius {
  if (radius !== "bootstrap") return { gamma, gammaSource: gamma === undefined ? "calibrated" : "study" };
  const events = errorsHz.filter(({ length }) => length > 0).map((event) => event.map((hz) => [hz]));
  const warmStart = fitMixture(events.flat(), { components, seed }).mixture;
  const set = bootstrapRadius(
    events,
    (drawn) => fitMixture(drawn.flat(), { components, warmStart }).mixture,
    { seed },
  );
  return { gamma: set.gamma, gammaSource: "bootstrap" };
}

/** A radius, and the distance of the worst case from the fitted mixture, as labelled lines. */
export function radiusFacts({
  gamma,
  gammaSource,
  worstCaseDistanceHz,
}: Required<Radius> & { readonly worstCaseDistanceHz: number }): [string, string][] {
  return [
    [
      "Radius γ (gamma)",
      `${Number(gamma.toPrecision(3))} Hz², √γ = ${formatMhz(Math.sqrt(gamma))}, ${SOURCES[gammaSource]}`,
    ],
    ["Worst case", `${formatMhz(worstCaseDistanceHz)} from the fitted mixture, in the distance MW2`],
  ];
}
