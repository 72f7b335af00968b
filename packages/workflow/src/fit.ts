import { eventsNeeded, formatConfidence } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { readRelayTable } from "@drefc/plant";
import { readTrainingEvents, type Study } from "@drefc/study";
import type { ControllerKind, KindFit, KindTypes } from "./kind.js";

/** Reads a study's recordings and fits a controller to them. The warnings include those from reading. */
export async function fit<T extends KindTypes>(kind: ControllerKind<T>, study: Study): Promise<KindFit<T>> {
  if (!kind.fit) throw needsNoRecordings(kind);
  const { criteria } = study;
  const relays = typeof study.relays === "string" ? await readRelayTable(study.relays) : study.relays;
  const training = await readTrainingEvents(study, kind.inputs);
  const fitted = kind.fit(study, training);
  const controller = { ...fitted.controller, ...(criteria && { criteria }), ...(relays && { relays }) };
  return { ...fitted, controller, warnings: [...training.warnings, ...fitted.warnings] };
}

/** The refusal to simulate or fit for a kind that is drafted. */
export function needsNoRecordings({ name }: Pick<ControllerKind, "name">): InputError {
  return new InputError(
    `The control "${name}" learns nothing from recordings. Run drefc design --control ${name}.`,
  );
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
