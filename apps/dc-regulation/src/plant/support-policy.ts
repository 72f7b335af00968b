import { InputError } from "@drefc/files";
import type { Action, PlantDescription, Policy } from "@drefc/plant";
import { createDetector, detectionFor } from "@drefc/stream";

/** A policy for one scenario that does nothing until its event is detected, and calls `act` from then on. */
export function supportPolicy(
  { name, nominalHz, limitHz, stepSeconds, links }: PlantDescription,
  act: (timeSeconds: number) => Action,
): Policy {
  if (links.length === 0) {
    throw new InputError(`The plant "${name}" has no HVDC link. Add one, or simulate with --control shed.`);
  }
  const detector = createDetector({
    nominalHz,
    stepSeconds,
    detection: detectionFor({ nominalHz, limitHz }),
  });
  let detected = false;
  return (history) => {
    const { timeSeconds, frequencyHz } = history[history.length - 1];
    detected ||= detector.push(frequencyHz) !== undefined;
    return detected ? act(timeSeconds) : {};
  };
}
