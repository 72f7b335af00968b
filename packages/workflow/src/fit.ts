import { eventsNeeded, formatConfidence } from "@drefc/evaluation";
import { readTrainingEvents, type Study } from "@drefc/study";
import type { ControllerKind, Fit, KindTypes } from "./kind.js";

/** Reads a study's recordings and fits a controller to them. The warnings include those from reading. */
export async function fit<T extends KindTypes>(kind: ControllerKind<T>, study: Study): Promise<Fit<T>> {
  const training = await readTrainingEvents(study, kind.inputs);
  const fitted = kind.fit(study, training);
  return { ...fitted, warnings: [...training.warnings, ...fitted.warnings] };
}

/** What an engineer needs in order to trust a controller: as JSON, and as labelled lines. */
export function describeFit<T extends KindTypes>(
  kind: ControllerKind<T>,
  controller: T["controller"],
): ReturnType<NonNullable<ControllerKind["describe"]>> {
  const { limitHz, confidence, calibration } = controller;
  const { figures, facts } = kind.describe?.(controller) ?? { figures: { limitHz, confidence }, facts: [] };
  if (!calibration) return { figures, facts };
  const { safe, events, passed, certainty } = calibration;
  const finding = `${passed ? "shows" : "does not show"} the confidence with ${formatConfidence(certainty)} certainty`;
  const fact = ["Calibration", `the limit held in ${safe} of ${events} scenarios, which ${finding}`] as const;
  return { figures: { ...figures, calibration }, facts: [...facts, fact] };
}

/** Why a controller is not shown to keep its confidence. Empty when its fit or its calibration shows it. */
export function warningsOf<T extends KindTypes>(
  kind: ControllerKind<T>,
  controller: T["controller"],
): string[] {
  const { calibration, confidence } = controller;
  const own = [...(kind.warnings?.(controller) ?? [])];
  if (!calibration || calibration.passed) return own;
  const { events, safe, certainty } = calibration;
  const needed = eventsNeeded(confidence, certainty);
  const remedy =
    events < needed
      ? `That takes at least ${needed} scenarios.`
      : "Calibrate on more scenarios, add loads or links, act sooner, or lower the confidence.";
  return [
    ...own,
    `Calibration did not show ${formatConfidence(confidence)}: ${safe} of ${events} scenarios were safe. ${remedy}`,
  ];
}
