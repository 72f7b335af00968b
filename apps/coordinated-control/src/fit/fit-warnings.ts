import type { Layout } from "@drefc/closed-loop";
import { detectionSchema } from "@drefc/stream";
import { prepareBand } from "@drefc/training";
import type { StagedController } from "../controller.js";
import type { TrainingEvent } from "./training-set.js";

/** A load with less than this share of the usual effect is named. */
const WEAK_EFFECT = 0.4;
/** The shares of the events that must come near the limit, and that must shed after their first decision. */
const [NEAR_SHARE, LATER_SHOT_SHARE] = [0.1, 0.05];

/** Warnings about a fit that went through, but may not do its job. */
export function fitWarnings(
  controller: StagedController,
  events: readonly TrainingEvent[],
  found: Layout & { readonly nearEvents: number; readonly soonerSteps: number },
): string[] {
  const { reading, limitHz, resources, staging, tickSteps } = controller;
  const { topHz } = prepareBand(controller, reading.stepSeconds, 1);
  const seconds = (steps: number): number => Number((steps * reading.stepSeconds).toPrecision(6));
  const { dropHz } = reading.detection ?? detectionSchema.parse({});
  const weak = resources.filter(({ effect }) => effect < WEAK_EFFECT).map(({ name }) => name);
  const shootAgain = events.filter(({ recorded, history: { inputsMw } }) =>
    inputsMw.slice(recorded.decisionIndex + tickSteps).some(([mw], _, [[firstMw]]) => mw > firstMw),
  );
  const checks: [holds: boolean, warning: string][] = [
    [
      found.nearEvents < NEAR_SHARE * events.length,
      `Only ${found.nearEvents} of ${events.length} events come near the limit of ${limitHz} Hz, so the errors there are extrapolated. Record events that come near it.`,
    ],
    [
      found.horizonSteps < found.nadirSteps,
      `The horizon of ${seconds(found.horizonSteps)} s ends before the usual nadir, ${seconds(found.nadirSteps)} s after the event, so shots may come late and large. Raise horizonSeconds, or record for longer.`,
    ],
    [
      reading.nominalHz - dropHz <= topHz,
      `A slow fall is detected only ${dropHz} Hz under nominal, which is past the limit of ${topHz} Hz. Lower detection.dropHz.`,
    ],
    [
      shootAgain.length < LATER_SHOT_SHARE * events.length,
      `Only ${shootAgain.length} of ${events.length} events shed after their first decision, so the errors that follow a later shot are extrapolated. Record events with several shots, or calibrate on a plant.`,
    ],
    [
      weak.length > 0,
      `Shedding ${weak.join(", ")} lifts the frequency far less than the other loads do, so little of it will be shed. Check its column and its unit.`,
    ],
    [
      found.soonerSteps > 0,
      `The recorded shots act ${seconds(found.soonerSteps)} s sooner than a breaker delay of ${staging.breakerDelaySeconds} s allows, so each is taken to have been ordered that much earlier. If the columns hold the orders, lower staging.breakerDelaySeconds.`,
    ],
  ];
  return checks.filter(([holds]) => holds).map(([, warning]) => warning);
}
