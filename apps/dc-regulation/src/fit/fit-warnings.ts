import type { Layout } from "@drefc/closed-loop";
import { detectionSchema } from "@drefc/stream";
import type { Regulator } from "../regulator.js";

/**
 * Warnings about a fit that went through, but may not do its job.
 *
 * @param farFromLimit Most of the recorded events stay far above the limit.
 */
export function fitWarnings(
  { reading, limitHz, margins, training }: Regulator,
  { horizonSteps, nadirSteps }: Layout,
  farFromLimit: boolean,
): string[] {
  const seconds = (steps: number): number => Number((steps * reading.stepSeconds).toPrecision(6));
  const { dropHz } = reading.detection ?? detectionSchema.parse({});
  const checks: [holds: boolean, warning: string][] = [
    [
      farFromLimit,
      `Most events stay far above the limit of ${limitHz} Hz, so the errors there are extrapolated. Record events that come near it.`,
    ],
    [
      horizonSteps < nadirSteps,
      `The horizon of ${seconds(horizonSteps)} s ends before the usual nadir, ${seconds(nadirSteps)} s after the event, so support may come too late. Raise horizonSeconds, or record for longer.`,
    ],
    [
      reading.nominalHz - dropHz <= limitHz,
      `A slow fall is detected only ${dropHz} Hz under nominal, which is past the limit of ${limitHz} Hz. Lower detection.dropHz.`,
    ],
    [
      margins.variant === "online" && training.logLikelihood.conditional <= training.logLikelihood.marginal,
      "Past errors do not help to predict the next in held-out events. Lower regulation.pastErrors, or fit the static variant.",
    ],
  ];
  return checks.filter(([holds]) => holds).map(([, warning]) => warning);
}
