import { InputError } from "@drefc/files";
import type { Action, PlantDescription, Policy } from "@drefc/plant";
import { createDetector } from "@drefc/stream";

/** A policy for one scenario that does nothing until its event is detected, and calls `act` from then on. */
export function supportPolicy(
  { name, nominalHz, stepSeconds, links }: PlantDescription,
  act: (timeSeconds: number) => Action,
): Policy {
  if (links.length === 0) {
    throw new InputError(`The plant "${name}" has no HVDC link. Add one, or simulate with --control shed.`);
  }
  const detector = createDetector({ nominalHz, stepSeconds });
  let detected = false;
  return (history) => {
    const { timeSeconds, frequencyHz } = history[history.length - 1];
    detected ||= detector.push(frequencyHz) !== undefined;
    return detected ? act(timeSeconds) : {};
  };
}
